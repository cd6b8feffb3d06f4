include stage/studio.sc
object {
  shader coral
  transform { rotatez 10 }
  type file-mesh filename stage/gem.obj
}
