c tabs
	x = 1 +
	1 2
10	print 20, x
   20 format (" x", f5.1)                                               SEQ00010
	end
