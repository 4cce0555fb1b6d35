<?xml version="1.0" encoding="UTF-8"?>
<!-- The types that older releases of the shared MIME database lack. -->
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-frusta-scene">
    <comment>Frusta scene</comment>
    <sub-class-of type="application/json"/>
    <icon name="frusta"/>
    <glob pattern="*.frusta"/>
  </mime-type>
  <mime-type type="model/obj"><comment>OBJ model</comment><glob pattern="*.obj"/></mime-type>
  <mime-type type="model/x-ply"><comment>PLY model</comment><glob pattern="*.ply"/></mime-type>
  <mime-type type="model/x-off"><comment>OFF model</comment><glob pattern="*.off"/></mime-type>
  <mime-type type="model/x-xyz"><comment>XYZ point list</comment><glob pattern="*.xyz"/></mime-type>
  <mime-type type="model/x-fbx"><comment>FBX model</comment><glob pattern="*.fbx"/></mime-type>
  <mime-type type="model/vnd.collada+xml"><comment>COLLADA model</comment><glob pattern="*.dae"/></mime-type>
</mime-info>
