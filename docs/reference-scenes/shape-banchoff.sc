include stage/studio.sc
object {
  shader coral
  transform { scaleu 0.8 rotatez 25 translate 0 0 0.9 }
  type banchoff
}
