        rept 8, n
        db round(100*sin(2*pi*n/8))
        endr
        db floor(sqrt(144)), floor(log10(1000)), floor(log2(256)), floor(pow(5, 3))
        db round(10*exp(1)), round(100*log(2)), round(100*cos(pi)), round(tan(pi/4))
        db round(asin(1)*180/pi), round(acos(-1)*180/pi), round(atan(1)*180/pi)
        db round(atan2(-1, -1)*128/pi)
