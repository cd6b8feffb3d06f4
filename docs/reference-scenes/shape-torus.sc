include stage/studio.sc
object {
  shader coral
  transform { rotatex 35 translate 0 0 0.95 }
  type torus r 0.35 1
}
