roteiro_layer(input USES model system PACKAGES expat jansson libutf8proc
              LAZY_PACKAGES libzip uchardet)
