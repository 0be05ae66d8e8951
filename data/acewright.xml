<?xml version="1.0" encoding="UTF-8"?>
<style-scheme id="acewright" name="Acewright" version="1.0">
  <style name="text" foreground="#241f31" background="#ffffff"/>
  <style name="cursor" foreground="#241f31"/>
  <style name="current-line" background="#f6f5f4"/>
  <style name="line-numbers" foreground="#8b8990" background="#ffffff"/>
  <style name="current-line-number" foreground="#241f31" background="#f6f5f4"/>
  <style name="bracket-match" background="#deddda" bold="true"/>
  <style name="search-match" foreground="#241f31" background="#f9f06b"/>

  <style name="def:comment" foreground="#6b6a70" italic="true"/>
  <style name="def:preprocessor" foreground="#865e3c"/>
  <style name="def:string" foreground="#1b7a4a"/>
  <style name="def:number" foreground="#813d9c"/>
  <style name="def:statement" foreground="#b5410a" bold="true"/>
  <style name="def:keyword" foreground="#b5410a" bold="true"/>
  <style name="def:function" bold="true"/>
  <style name="def:builtin" foreground="#1a5fb4"/>
</style-scheme>
