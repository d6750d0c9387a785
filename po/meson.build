translations = i18n.gettext('lenz')[0]
