include stage/studio.sc
image { filter gaussian filter.size 10 }
object { shader coral transform { scaleu 0.85 rotatez 30 translate 0 0 0.85 } type menger depth 3 }
