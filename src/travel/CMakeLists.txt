roteiro_layer(travel USES model system input PACKAGES libdeflate zlib jansson LAZY_PACKAGES libcurl)
