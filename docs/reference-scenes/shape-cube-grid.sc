include stage/studio.sc
object {
  shader coral
  transform { scaleu 0.85 rotatez 25 translate 0 0 0.85 }
  type cube-grid resolution 3 3 3
  cells 27  1 1 1 1 1 1 1 1 1  0 0 0 1 1 0 1 1 1  0 0 0 0 0 0 1 0 1
}
