% Rows of posts and balls around the origin, for lenses to look at.
include studio.sc
object { shader coral type particles radius 0.6 points 6  0 3 0.6  0.9 7 0.6  -0.9 1.2 0.6  4 0 0.6  -4 0 0.6  0 -5 0.6 }
object { noinstance name post type box points 2  -0.2 -0.2 0  0.2 0.2 3 }
instance { name post1 geometry post shader teal transform { translate -2 -4 0 } }
instance { name post2 geometry post shader teal transform { translate 2 -4 0 } }
instance { name post3 geometry post shader teal transform { translate -2 -1 0 } }
instance { name post4 geometry post shader teal transform { translate 2 -1 0 } }
instance { name post5 geometry post shader teal transform { translate -2 2 0 } }
instance { name post6 geometry post shader teal transform { translate 2 2 0 } }
instance { name post7 geometry post shader teal transform { translate -2 5 0 } }
instance { name post8 geometry post shader teal transform { translate 2 5 0 } }
instance { name post9 geometry post shader teal transform { translate -2 8 0 } }
instance { name post10 geometry post shader teal transform { translate 2 8 0 } }
