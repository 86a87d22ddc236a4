roteiro_layer(hours USES model input)
