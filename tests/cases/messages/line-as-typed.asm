; A message shows the line as it was typed, and then what it became.
#define GOTO jp
        GOTO nowhere
