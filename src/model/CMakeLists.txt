roteiro_layer(model USES base)
