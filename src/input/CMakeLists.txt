roteiro_layer(input USES model system solver PACKAGES expat libutf8proc
              LAZY_PACKAGES libzip uchardet)
