Creator "hardflow"
graph [
  directed 0
  node [ id 1 label "caf&#233;" capacity 2 ]
  node [ id 2 label "b" graphics [ x 1.5 ] ]
  node [ id 3 label "c" ]
  node [ id 4 label "d" ]
  edge [ source 1 target 2 weight 0.5 ]
  edge [ source 1 target 3 ]
  edge [ source 2 target 3 ]
  edge [ source 3 target 4 ]
]
