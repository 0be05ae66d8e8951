<?xml version="1.0" encoding="UTF-8"?>
<style-scheme id="acewright-dark" name="Acewright Dark" version="1.0">
  <style name="text" foreground="#e9e4da" background="#1e1c26"/>
  <style name="cursor" foreground="#e9e4da"/>
  <style name="current-line" background="#282532"/>
  <style name="line-numbers" foreground="#78738a" background="#1e1c26"/>
  <style name="current-line-number" foreground="#e9e4da" background="#282532"/>
  <style name="bracket-match" background="#1f5158" bold="true"/>
  <style name="search-match" foreground="#241f31" background="#f9f06b"/>

  <style name="def:comment" foreground="#9a94ab" italic="true"/>
  <style name="def:preprocessor" foreground="#e3b568"/>
  <style name="def:string" foreground="#a5d685"/>
  <style name="def:number" foreground="#cba0f0"/>
  <style name="def:statement" foreground="#ff8a70" bold="true"/>
  <style name="def:keyword" foreground="#ff8a70" bold="true"/>
  <style name="def:function" bold="true"/>
  <style name="def:builtin" foreground="#62d2d8"/>
</style-scheme>
