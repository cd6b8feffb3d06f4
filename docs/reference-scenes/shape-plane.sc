include stage/studio.sc
object {
  shader coral
  type plane p 0 1 0 n 0.7 -1 0.6
}
