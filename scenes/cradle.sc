% Newton's cradle, a loop of one second:  sunlit -anim 0 23 -o cradle.gif scenes/cradle.sc
% The left ball swings out and back in the first half second, and the right ball in the second. Outside its keys, each hangs still.

image { resolution 400 250 aa 0 2 filter mitchell }
trace-depths { diff 1 refl 3 refr 0 }

camera {
  type pinhole
  shutter 0 0.006
  eye 2.6 -15 5.4  target 0 0 2.05  up 0 0 1
  fov 39  aspect 1.6
}

light { type sunsky up 0 0 1 east 1 0 0 sundir -0.75 -0.5 0.62 turbidity 3 samples 32 ground.extendsky true }

shader { name table type diffuse diff 0.8 0.6 0.4 }
shader { name lacquer type shiny diff 0.01 0.09 0.13 refl 0.12 }
shader { name steel type mirror refl 0.78 0.8 0.83 }
shader { name brass type shiny diff 0.8 0.45 0.12 refl 0.6 }
shader { name coral type shiny diff 0.8 0.09 0.04 refl 0.15 }
shader { name thread type diffuse diff 0.05 0.05 0.05 }

object { shader table type plane p 0 0 0 n 0 0 1 }

% The stand: a plinth, and two hoops of rods with a ball at each corner.
object {
  shader lacquer
  transform { scale 3.3 1.9 0.3 }
  type generic-mesh name plinth
  points 8  -1 -1 0  1 -1 0  1 1 0  -1 1 0  -1 -1 1  1 -1 1  1 1 1  -1 1 1
  triangles 10  4 5 6  4 6 7  0 1 5  0 5 4  1 2 6  1 6 5  2 3 7  2 7 6  3 0 4  3 4 7
  normals none uvs none
}
object { noinstance type cylinder name rod }
object { noinstance type sphere name ball }
instance { name front-rail geometry rod transform { scale 0.08 0.08 2.8 rotatey 90 translate 0 -1.4 4.4 } shader brass }
instance { name front-left-post geometry rod transform { scale 0.08 0.08 2.2 translate -2.8 -1.4 2.2 } shader brass }
instance { name front-left-knob geometry ball transform { scaleu 0.16 translate -2.8 -1.4 4.4 } shader brass }
instance { name front-right-post geometry rod transform { scale 0.08 0.08 2.2 translate 2.8 -1.4 2.2 } shader brass }
instance { name front-right-knob geometry ball transform { scaleu 0.16 translate 2.8 -1.4 4.4 } shader brass }
instance { name back-rail geometry rod transform { scale 0.08 0.08 2.8 rotatey 90 translate 0 1.4 4.4 } shader brass }
instance { name back-left-post geometry rod transform { scale 0.08 0.08 2.2 translate -2.8 1.4 2.2 } shader brass }
instance { name back-left-knob geometry ball transform { scaleu 0.16 translate -2.8 1.4 4.4 } shader brass }
instance { name back-right-post geometry rod transform { scale 0.08 0.08 2.2 translate 2.8 1.4 2.2 } shader brass }
instance { name back-right-knob geometry ball transform { scaleu 0.16 translate 2.8 1.4 4.4 } shader brass }

% Each ball hangs in a V of thread, 3.2 below the rails.
object { noinstance type hair name sling segments 1 width 0.03 points 12  0 -1.4 0  0 0 -2.72  0 1.4 0  0 0 -2.72 }
instance { name ball2 geometry ball transform { scaleu 0.5 translate -1 0 1.2 } shader steel }
instance { name sling2 geometry sling transform { translate -1 0 4.4 } shader thread }
instance { name ball3 geometry ball transform { scaleu 0.5 translate 0 0 1.2 } shader steel }
instance { name sling3 geometry sling transform { translate 0 0 4.4 } shader thread }
instance { name ball4 geometry ball transform { scaleu 0.5 translate 1 0 1.2 } shader steel }
instance { name sling4 geometry sling transform { translate 1 0 4.4 } shader thread }

% The angle is 34 degrees times the sine of the time.
instance {
  name ball1 geometry ball
  transform steps 13 times 0 0.5
    { scaleu 0.5 translate 0 0 -3.2 rotatey 0 translate -2 0 4.4 }
    { scaleu 0.5 translate 0 0 -3.2 rotatey 8.8 translate -2 0 4.4 }
    { scaleu 0.5 translate 0 0 -3.2 rotatey 17 translate -2 0 4.4 }
    { scaleu 0.5 translate 0 0 -3.2 rotatey 24 translate -2 0 4.4 }
    { scaleu 0.5 translate 0 0 -3.2 rotatey 29.4 translate -2 0 4.4 }
    { scaleu 0.5 translate 0 0 -3.2 rotatey 32.8 translate -2 0 4.4 }
    { scaleu 0.5 translate 0 0 -3.2 rotatey 34 translate -2 0 4.4 }
    { scaleu 0.5 translate 0 0 -3.2 rotatey 32.8 translate -2 0 4.4 }
    { scaleu 0.5 translate 0 0 -3.2 rotatey 29.4 translate -2 0 4.4 }
    { scaleu 0.5 translate 0 0 -3.2 rotatey 24 translate -2 0 4.4 }
    { scaleu 0.5 translate 0 0 -3.2 rotatey 17 translate -2 0 4.4 }
    { scaleu 0.5 translate 0 0 -3.2 rotatey 8.8 translate -2 0 4.4 }
    { scaleu 0.5 translate 0 0 -3.2 rotatey 0 translate -2 0 4.4 }
  shader coral
}
instance {
  name sling1 geometry sling
  transform steps 13 times 0 0.5
    { rotatey 0 translate -2 0 4.4 }
    { rotatey 8.8 translate -2 0 4.4 }
    { rotatey 17 translate -2 0 4.4 }
    { rotatey 24 translate -2 0 4.4 }
    { rotatey 29.4 translate -2 0 4.4 }
    { rotatey 32.8 translate -2 0 4.4 }
    { rotatey 34 translate -2 0 4.4 }
    { rotatey 32.8 translate -2 0 4.4 }
    { rotatey 29.4 translate -2 0 4.4 }
    { rotatey 24 translate -2 0 4.4 }
    { rotatey 17 translate -2 0 4.4 }
    { rotatey 8.8 translate -2 0 4.4 }
    { rotatey 0 translate -2 0 4.4 }
  shader thread
}
instance {
  name ball5 geometry ball
  transform steps 13 times 0.5 1
    { scaleu 0.5 translate 0 0 -3.2 rotatey 0 translate 2 0 4.4 }
    { scaleu 0.5 translate 0 0 -3.2 rotatey -8.8 translate 2 0 4.4 }
    { scaleu 0.5 translate 0 0 -3.2 rotatey -17 translate 2 0 4.4 }
    { scaleu 0.5 translate 0 0 -3.2 rotatey -24 translate 2 0 4.4 }
    { scaleu 0.5 translate 0 0 -3.2 rotatey -29.4 translate 2 0 4.4 }
    { scaleu 0.5 translate 0 0 -3.2 rotatey -32.8 translate 2 0 4.4 }
    { scaleu 0.5 translate 0 0 -3.2 rotatey -34 translate 2 0 4.4 }
    { scaleu 0.5 translate 0 0 -3.2 rotatey -32.8 translate 2 0 4.4 }
    { scaleu 0.5 translate 0 0 -3.2 rotatey -29.4 translate 2 0 4.4 }
    { scaleu 0.5 translate 0 0 -3.2 rotatey -24 translate 2 0 4.4 }
    { scaleu 0.5 translate 0 0 -3.2 rotatey -17 translate 2 0 4.4 }
    { scaleu 0.5 translate 0 0 -3.2 rotatey -8.8 translate 2 0 4.4 }
    { scaleu 0.5 translate 0 0 -3.2 rotatey 0 translate 2 0 4.4 }
  shader coral
}
instance {
  name sling5 geometry sling
  transform steps 13 times 0.5 1
    { rotatey 0 translate 2 0 4.4 }
    { rotatey -8.8 translate 2 0 4.4 }
    { rotatey -17 translate 2 0 4.4 }
    { rotatey -24 translate 2 0 4.4 }
    { rotatey -29.4 translate 2 0 4.4 }
    { rotatey -32.8 translate 2 0 4.4 }
    { rotatey -34 translate 2 0 4.4 }
    { rotatey -32.8 translate 2 0 4.4 }
    { rotatey -29.4 translate 2 0 4.4 }
    { rotatey -24 translate 2 0 4.4 }
    { rotatey -17 translate 2 0 4.4 }
    { rotatey -8.8 translate 2 0 4.4 }
    { rotatey 0 translate 2 0 4.4 }
  shader thread
}
