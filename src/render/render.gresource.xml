<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/lenz/Lenz/render">
    <file>arrow.frag</file>
    <file>arrow.vert</file>
    <file>common.glsl</file>
    <file>line.frag</file>
    <file>line.vert</file>
    <file>report.css</file>
    <file>surface.frag</file>
    <file>surface.vert</file>
  </gresource>
</gresources>
