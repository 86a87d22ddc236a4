roteiro_layer(solver USES base)
