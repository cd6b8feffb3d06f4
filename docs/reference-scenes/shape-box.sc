include stage/studio.sc
object {
  shader coral
  transform { scaleu 0.8 rotatez 30 translate 0 0 0.8 }
  type box
}
