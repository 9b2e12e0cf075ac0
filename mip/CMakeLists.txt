foothold_module(mip USES lp)
