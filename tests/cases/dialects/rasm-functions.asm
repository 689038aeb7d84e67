; options: --dialect rasm
        db sin(30)*100, cos(180), asin(1), atan(1), frac(2.25)*4, pow2(3), hypot(3,4), fmod(7,4)
        db clamp(9,1,5), lerp(10,20,0.3), fdim(1,2), fmin(1,2), fstep(1,2), ldexp(3,2), int(2.5)
        db getr(#123), getg(#123), setr(20), s2h_ink(26), h2s_ink(#54), is_register('de')
third=1/3
whole=floor(third*3)
        db whole, floor(third*3), 0.1+0.2==0.3
