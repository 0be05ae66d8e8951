<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/acewright/Acewright/web">
    <file alias="icon.svg">../../data/desktop/org.acewright.Acewright.svg</file>
    <file alias="keys.js">page/keys.js</file>
    <file alias="machine.js">page/machine.js</file>
    <file alias="main.js">page/main.js</file>
    <file alias="pads.js">page/pads.js</file>
    <file alias="page.css">page/page.css</file>
    <file alias="page.html">page/page.html</file>
    <file alias="sound.js">page/sound.js</file>
    <file compressed="true">player.wasm</file>
  </gresource>
</gresources>
