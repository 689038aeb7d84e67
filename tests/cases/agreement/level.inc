        db __INCLUDE_LEVEL__
