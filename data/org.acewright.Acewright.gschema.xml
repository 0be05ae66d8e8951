<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="acewright">
  <enum id="org.acewright.Acewright.Model">
    <value nick="ace" value="1"/>
    <value nick="minstrel4" value="2"/>
  </enum>
  <enum id="org.acewright.Acewright.Speed">
    <value nick="3.25" value="1"/>
    <value nick="6.5" value="2"/>
  </enum>
  <enum id="org.acewright.Acewright.Television">
    <value nick="pal" value="1"/>
    <value nick="ntsc" value="2"/>
  </enum>
  <enum id="org.acewright.Acewright.Ram">
    <value nick="3K" value="3"/>
    <value nick="19K" value="19"/>
    <value nick="35K" value="35"/>
    <value nick="51K" value="51"/>
    <value nick="99K" value="99"/>
  </enum>
  <enum id="org.acewright.Acewright.SoundBoard">
    <value nick="none" value="0"/>
    <value nick="boldfield" value="1"/>
    <value nick="ace-user" value="2"/>
  </enum>
  <enum id="org.acewright.Acewright.ColourScheme">
    <value nick="system" value="0"/>
    <value nick="light" value="1"/>
    <value nick="dark" value="2"/>
  </enum>
  <enum id="org.acewright.Acewright.ScreenColours">
    <value nick="white" value="0"/>
    <value nick="green" value="1"/>
    <value nick="amber" value="2"/>
    <value nick="paper" value="3"/>
  </enum>
  <enum id="org.acewright.Acewright.PictureScale">
    <value nick="1x" value="1"/>
    <value nick="2x" value="2"/>
    <value nick="3x" value="3"/>
    <value nick="4x" value="4"/>
  </enum>
  <schema id="org.acewright.Acewright" path="/org/acewright/Acewright/">
    <key name="rom-file" type="s">
      <default>''</default>
      <summary>ROM image</summary>
      <description>The path of a Jupiter Ace ROM image to use. If it is empty, the built-in ROM is used.</description>
    </key>
    <key name="model" enum="org.acewright.Acewright.Model">
      <default>'ace'</default>
      <summary>Machine, for a source with no @model</summary>
    </key>
    <key name="speed" enum="org.acewright.Acewright.Speed">
      <default>'3.25'</default>
      <summary>A Minstrel’s speed, in MHz</summary>
    </key>
    <key name="television" enum="org.acewright.Acewright.Television">
      <default>'pal'</default>
      <summary>A Minstrel’s picture</summary>
    </key>
    <key name="ram" enum="org.acewright.Acewright.Ram">
      <default>'51K'</default>
      <summary>RAM in K, for a source with no @ram</summary>
    </key>
    <key name="sound" type="b">
      <default>true</default>
      <summary>Play sound</summary>
    </key>
    <key name="sound-board" enum="org.acewright.Acewright.SoundBoard">
      <default>'none'</default>
      <summary>Sound board</summary>
    </key>
    <key name="joystick" type="b">
      <default>false</default>
      <summary>Joystick</summary>
    </key>
    <key name="colour-board" type="b">
      <default>false</default>
      <summary>ETI colour board</summary>
    </key>
    <key name="printer" type="b">
      <default>false</default>
      <summary>ZX Printer</summary>
    </key>
    <key name="real-signal" type="b">
      <default>false</default>
      <summary>Load and save through the cassette port</summary>
    </key>
    <key name="debugger" type="b">
      <default>true</default>
      <summary>Keep a history, and pause at errors and breakpoints</summary>
    </key>
    <key name="history-size" type="i">
      <range min="8" max="1024"/>
      <default>64</default>
      <summary>Most memory for the debugger’s history, in MB</summary>
    </key>
    <key name="font" type="s">
      <default>'Monospace 10'</default>
      <summary>Editor font</summary>
    </key>
    <key name="font-zoom" type="i">
      <range min="-66" max="66"/>
      <default>0</default>
      <summary>Points that are added to the size of the editor font</summary>
    </key>
    <key name="wrap-lines" type="b">
      <default>false</default>
      <summary>Whether the editor wraps long lines</summary>
    </key>
    <key name="colour-scheme" enum="org.acewright.Acewright.ColourScheme">
      <default>'system'</default>
      <summary>Colour scheme</summary>
    </key>
    <key name="picture-scale" enum="org.acewright.Acewright.PictureScale">
      <default>'1x'</default>
      <summary>How many times a saved screen or a GIF is enlarged</summary>
    </key>
    <key name="screen-colours" enum="org.acewright.Acewright.ScreenColours">
      <default>'white'</default>
      <summary>Screen colours</summary>
    </key>

    <!-- Send to Device, as it was last used -->
    <key name="send-device" type="s">
      <default>'/dev/ttyUSB0'</default>
    </key>
    <key name="send-baud" type="s">
      <choices>
        <choice value="300"/>
        <choice value="600"/>
        <choice value="1200"/>
        <choice value="2400"/>
        <choice value="4800"/>
        <choice value="9600"/>
        <choice value="19200"/>
        <choice value="38400"/>
        <choice value="57600"/>
        <choice value="115200"/>
        <choice value="230400"/>
      </choices>
      <default>'115200'</default>
    </key>
    <key name="send-flow-control" type="s">
      <choices>
        <choice value="auto"/>
        <choice value="on"/>
        <choice value="off"/>
      </choices>
      <default>'auto'</default>
    </key>
    <key name="send-pace" type="i">
      <range min="1" max="10000"/>
      <default>12</default>
    </key>

    <!-- The layout, as the window was last closed -->
    <key name="window-width" type="i">
      <range min="0" max="32767"/>
      <default>1350</default>
    </key>
    <key name="window-height" type="i">
      <range min="0" max="32767"/>
      <default>690</default>
    </key>
    <key name="editor-width" type="i">
      <range min="0" max="32767"/>
      <default>745</default>
    </key>
    <key name="editor-height" type="i">
      <range min="0" max="32767"/>
      <default>515</default>
    </key>
    <key name="screen-height" type="i">
      <range min="0" max="32767"/>
      <default>400</default>
    </key>
    <key name="side-bar" type="b">
      <default>true</default>
    </key>
    <key name="side-bar-width" type="i">
      <range min="0" max="32767"/>
      <default>200</default>
    </key>
    <key name="tools" type="b">
      <default>false</default>
    </key>
    <key name="tool" type="i">
      <range min="0" max="32767"/>
      <default>0</default>
    </key>
    <key name="panel" type="i">
      <range min="0" max="32767"/>
      <default>0</default>
    </key>
    <key name="maximised" type="b">
      <default>false</default>
    </key>

    <!-- The work that was open -->
    <key name="open-files" type="a(ayuuau)">
      <default>[]</default>
      <summary>Each file, the line and column of its cursor, and the lines of its breakpoints</summary>
    </key>
    <key name="project-folder" type="ay">
      <default>b""</default>
      <summary>Where the last new project was made</summary>
    </key>
    <key name="front-file" type="i">
      <default>0</default>
    </key>
    <key name="right-files" type="i">
      <range min="0" max="32767"/>
      <default>0</default>
      <summary>How many of the last open files are on the right side of the editor</summary>
    </key>
    <key name="other-file" type="i">
      <default>-1</default>
      <summary>The open file that is shown beside the front one, or -1</summary>
    </key>
    <key name="left-share" type="d">
      <range min="0" max="1"/>
      <default>0.5</default>
      <summary>How much of the editor’s width the left side has</summary>
    </key>
    <key name="named-breakpoints" type="a(sb)">
      <default>[]</default>
      <summary>Each word that has a breakpoint, and whether it is a variable that is watched</summary>
    </key>
    <key name="line-conditions" type="a(ayus)">
      <default>[]</default>
      <summary>The file, line and condition of each breakpoint on a line that has one</summary>
    </key>
    <key name="named-conditions" type="a(sbs)">
      <default>[]</default>
      <summary>Each of the named breakpoints that has a condition, with that</summary>
    </key>
    <key name="watches" type="as">
      <default>[]</default>
      <summary>The Forth of each watched expression</summary>
    </key>
  </schema>
</schemalist>
