<?xml version="1.0" encoding="UTF-8"?>
<style-scheme id="acewright" name="Acewright" version="1.0">
  <style name="text" foreground="#26232e" background="#fdfcf8"/>
  <style name="cursor" foreground="#26232e"/>
  <style name="current-line" background="#f5f1e8"/>
  <style name="line-numbers" foreground="#9a9386" background="#fdfcf8"/>
  <style name="current-line-number" foreground="#26232e" background="#f5f1e8"/>
  <style name="bracket-match" background="#d5ebe9" bold="true"/>
  <style name="search-match" foreground="#26232e" background="#f9f06b"/>

  <style name="def:comment" foreground="#746e64" italic="true"/>
  <style name="def:preprocessor" foreground="#8a5a12"/>
  <style name="def:string" foreground="#3d7523"/>
  <style name="def:number" foreground="#7d43a8"/>
  <style name="def:statement" foreground="#bf3226" bold="true"/>
  <style name="def:keyword" foreground="#bf3226" bold="true"/>
  <style name="def:function" bold="true"/>
  <style name="def:builtin" foreground="#0a6a73"/>
</style-scheme>
