<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/lenz/Lenz">
    <file alias="style.css">resources/style.css</file>
    <file alias="gtk/help-overlay.ui">ui/help-overlay.ui</file>
    <file>ui/about.ui</file>
    <file>ui/gallery.ui</file>
    <file>ui/import-dialog.ui</file>
    <file>ui/preferences.ui</file>
    <file>ui/results/panel.ui</file>
    <file>ui/results/cycle-bar.ui</file>
    <file>ui/results/second-view.ui</file>
    <file>ui/results/stage.ui</file>
    <file>ui/results/status.ui</file>
    <file>ui/results/timeline.ui</file>
    <file>ui/setup/body.ui</file>
    <file>ui/setup/box.ui</file>
    <file>ui/setup/coil.ui</file>
    <file>ui/setup/cut.ui</file>
    <file>ui/setup/fold.ui</file>
    <file>ui/setup/formulas.ui</file>
    <file>ui/setup/grid-cut.ui</file>
    <file>ui/setup/grid.ui</file>
    <file>ui/setup/measured.ui</file>
    <file>ui/setup/more-physics.ui</file>
    <file>ui/setup/numerics.ui</file>
    <file>ui/setup/panel.ui</file>
    <file>ui/setup/placement.ui</file>
    <file>ui/setup/probe.ui</file>
    <file>ui/setup/project.ui</file>
    <file>ui/setup/row.ui</file>
    <file>ui/setup/shape.ui</file>
    <file>ui/setup/walls.ui</file>
    <file>ui/setup/waveform.ui</file>
    <file>ui/setup/winding.ui</file>
    <file>ui/window.ui</file>
  </gresource>
  <gresource prefix="/org/lenz/Lenz/icons/scalable">
    <file alias="actions/lenz-body-symbolic.svg">resources/icons/lenz-body-symbolic.svg</file>
    <file alias="actions/lenz-coil-symbolic.svg">resources/icons/lenz-coil-symbolic.svg</file>
    <file alias="apps/org.lenz.Lenz.svg">data/icons/org.lenz.Lenz.svg</file>
  </gresource>
</gresources>
