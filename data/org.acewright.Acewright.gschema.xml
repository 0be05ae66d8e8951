<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="acewright">
  <schema id="org.acewright.Acewright" path="/org/acewright/Acewright/">
    <key name="rom-file" type="s">
      <default>''</default>
      <summary>ROM image</summary>
      <description>The path of a Jupiter Ace ROM image to use. If it is empty, the built-in ROM is used.</description>
    </key>
  </schema>
</schemalist>
