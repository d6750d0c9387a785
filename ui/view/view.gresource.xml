<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/lenz/Lenz/view">
    <file>colour-bar.ui</file>
    <file>cut-bar.ui</file>
    <file>inspector.ui</file>
    <file>marking-bar.ui</file>
    <file>swing-bar.ui</file>
    <file>picker.ui</file>
    <file>picture-size.ui</file>
    <file>plot-view.ui</file>
    <file>view.ui</file>
    <file>viewport.ui</file>
    <file>worst-bar.ui</file>
    <file>view.css</file>
    <file>icons/scalable/actions/lenz-cut-symbolic.svg</file>
    <file>icons/scalable/actions/lenz-mesh-symbolic.svg</file>
    <file>icons/scalable/actions/lenz-wave-symbolic.svg</file>
  </gresource>
</gresources>
