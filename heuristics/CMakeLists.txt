foothold_module(heuristics USES mip)
