roteiro_layer(output USES model input)
