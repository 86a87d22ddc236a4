roteiro_layer(travel USES model system input)
