include stage/studio.sc
object {
  shader coral
  transform { translate 0 0 1 }
  type sphere
}
