; options: --dialect sdas
        .include /sdas-delimited-name.inc/
        load #7
        load 8
