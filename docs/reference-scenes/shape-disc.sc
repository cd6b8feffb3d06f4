include stage/studio.sc
object {
  shader coral
  transform { rotatex 45 translate 0 0 1 }
  type disc radius 1.2 inner_radius 0.4
}
