include stage/studio.sc
object {
  shader coral
  transform { scaleu 1.1 rotatey -20 translate 0 0 1 }
  type julia q -0.2 0.8 0 0 iterations 7 epsilon 0.003
}
