roteiro_layer(input USES model system)
