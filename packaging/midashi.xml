<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-midashi-project">
    <comment>Midashi project</comment>
    <comment xml:lang="ja">Midashi プロジェクト</comment>
    <icon name="midashi"/>
    <glob pattern="*.midashi"/>
  </mime-type>
</mime-info>
