roteiro_layer(base LINKS Threads::Threads m)
