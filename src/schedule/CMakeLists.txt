roteiro_layer(schedule USES base solver)
