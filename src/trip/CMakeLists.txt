roteiro_layer(trip USES input hours travel solver schedule output)
