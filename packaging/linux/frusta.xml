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
  <mime-type type="model/x-zae"><comment>Zipped COLLADA model</comment><sub-class-of type="application/zip"/><glob pattern="*.zae"/></mime-type>
  <mime-type type="application/x-amf"><comment>AMF model</comment><glob pattern="*.amf"/></mime-type>
  <mime-type type="model/step"><comment>STEP model</comment><glob pattern="*.step"/><glob pattern="*.stp"/><glob pattern="*.p21"/></mime-type>
  <mime-type type="model/step+zip"><comment>Packed STEP model</comment><glob pattern="*.stpz"/></mime-type>
  <mime-type type="model/iges"><comment>IGES model</comment><glob pattern="*.iges"/><glob pattern="*.igs"/></mime-type>
  <mime-type type="model/x3d+xml"><comment>X3D model</comment><glob pattern="*.x3d"/></mime-type>
  <mime-type type="application/vnd.las"><comment>LAS scan</comment><glob pattern="*.las"/></mime-type>
  <mime-type type="application/vnd.laszip"><comment>Compressed LAS scan</comment><glob pattern="*.laz"/></mime-type>
  <mime-type type="model/e57"><comment>E57 scan</comment><glob pattern="*.e57"/></mime-type>
  <mime-type type="model/x-pcd"><comment>PCD point cloud</comment><magic><match type="string" offset="0" value="# .PCD"/></magic><glob pattern="*.pcd" weight="40"/></mime-type>
  <mime-type type="model/x-ptx"><comment>PTX scan</comment><glob pattern="*.ptx"/></mime-type>
  <mime-type type="model/x-vtk"><comment>VTK mesh</comment><glob pattern="*.vtk"/><glob pattern="*.vtp"/><glob pattern="*.vtu"/></mime-type>
  <mime-type type="model/x-gmsh"><comment>Gmsh mesh</comment><glob pattern="*.msh"/></mime-type>
  <mime-type type="model/x-splats"><comment>Gaussian splats</comment><glob pattern="*.splat"/><glob pattern="*.spz"/></mime-type>
  <mime-type type="model/x-gzipped">
    <comment>Gzipped 3D model</comment>
    <sub-class-of type="application/gzip"/>
    <glob pattern="*.obj.gz"/><glob pattern="*.stl.gz"/><glob pattern="*.ply.gz"/><glob pattern="*.off.gz"/>
    <glob pattern="*.xyz.gz"/><glob pattern="*.glb.gz"/><glob pattern="*.step.gz"/><glob pattern="*.stp.gz"/>
    <glob pattern="*.wrl.gz"/><glob pattern="*.wrz"/>
  </mime-type>
</mime-info>
