include stage/studio.sc
object {
  shader coral
  transform { translate -11 -11 0 scaleu 0.1 rotatez 20 }
  type gumbo
}
