<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="lenz">
  <enum id="org.lenz.Lenz.Style">
    <value nick="system" value="0"/>
    <value nick="light" value="1"/>
    <value nick="dark" value="2"/>
  </enum>
  <schema id="org.lenz.Lenz" path="/org/lenz/Lenz/">
    <key name="style" enum="org.lenz.Lenz.Style">
      <default>'system'</default>
      <summary>Light or dark style</summary>
    </key>
    <key name="threads" type="i">
      <range min="0" max="256"/>
      <default>0</default>
      <summary>Threads</summary>
      <description>With 0 the solver uses every processor</description>
    </key>
    <key name="recent-files" type="as">
      <default>[]</default>
      <summary>Recent files</summary>
      <description>The URIs of projects and result folders, the latest first</description>
    </key>
    <key name="window-size" type="(ii)">
      <default>(1280, 720)</default>
      <summary>Width and height of a new window</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether a new window is maximized</summary>
    </key>
  </schema>
</schemalist>
