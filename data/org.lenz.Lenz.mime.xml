<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-lenz-project">
    <comment>Lenz project</comment>
    <comment xml:lang="de">Lenz-Projekt</comment>
    <comment xml:lang="fr">Projet Lenz</comment>
    <sub-class-of type="application/json"/>
    <icon name="org.lenz.Lenz"/>
    <glob pattern="*.lenz"/>
  </mime-type>
</mime-info>
