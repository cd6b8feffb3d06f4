include stage/studio.sc
object {
  shader coral
  transform { translate 0 0 1 }
  type cone radius 1 top_radius 0.25
}
