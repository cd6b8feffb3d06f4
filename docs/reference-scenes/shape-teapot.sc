include stage/studio.sc
object {
  shader coral
  transform { scaleu 0.0135 rotatez -20 translate -0.1 0 0 }
  type teapot
}
