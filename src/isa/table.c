// The opcode table: everything that encoding, decoding and describing know about the Z80
// and its relatives.
//
// Operands  Capitals stand for themselves. Small letters are the placeholders that pattern.c lists.
//           A row with IX also stands for IY, with FD in place of DD.
// Encoding  Bytes in hexadecimal, or in bits where a placeholder fills some; `.` is either bit.
// T, M      The Z80's T-states and machine cycles, which are also the Z80N's. Of two, the second is
//           for a branch that is not taken or the last repeat of a block instruction.
// 8080, Z180, R800
//           The T-states of those CPUs, without wait states. A CPU has the row unless its time is
//           0.
// Flags     S Z H P/V N C when the instruction is complete: `-` unchanged, `*` affected, `0`, `1`,
//           `P` parity, `V` overflow, `?` undefined. ISA_8080_FLAGS translates them for the 8080.
//
// The rows of a mnemonic are adjacent, and the first that fits wins.
#include "isa/table.h"

// clang-format off
const IsaForm ISA_FORMS[] = {
    // Loads, 8-bit
    //        operands       encoding            Z80 T    M      8080     Z180     R800   SZHPNC  traits       operation
    {"ld",   "r,r'",        "01rrrRRR",         {4},     {1},   {5},     {4},     {1},   "------", 0,          "r = r'"},
    {"ld",   "r,n",         "00rrr110 n",       {7},     {2},   {7},     {6},     {2},   "------", 0,          "r = n"},
    {"ld",   "r,(HL)",      "01rrr110",         {7},     {2},   {7},     {6},     {2},   "------", 0,          "r = (HL)"},
    {"ld",   "r,(IX+d)",    "DD 01rrr110 d",    {19},    {5},   {0},     {14},    {5},   "------", 0,          "r = (IX+d)"},
    {"ld",   "(HL),r",      "01110rrr",         {7},     {2},   {7},     {7},     {2},   "------", 0,          "(HL) = r"},
    {"ld",   "(IX+d),r",    "DD 01110rrr d",    {19},    {5},   {0},     {15},    {5},   "------", 0,          "(IX+d) = r"},
    {"ld",   "(HL),n",      "36 n",             {10},    {3},   {10},    {9},     {3},   "------", 0,          "(HL) = n"},
    {"ld",   "(IX+d),n",    "DD 36 d n",        {19},    {5},   {0},     {15},    {5},   "------", 0,          "(IX+d) = n"},
    {"ld",   "A,(BC)",      "0A",               {7},     {2},   {7},     {6},     {2},   "------", 0,          "A = (BC)"},
    {"ld",   "A,(DE)",      "1A",               {7},     {2},   {7},     {6},     {2},   "------", 0,          "A = (DE)"},
    {"ld",   "A,(nn)",      "3A nn",            {13},    {4},   {13},    {12},    {4},   "------", 0,          "A = (nn)"},
    {"ld",   "(BC),A",      "02",               {7},     {2},   {7},     {7},     {2},   "------", 0,          "(BC) = A"},
    {"ld",   "(DE),A",      "12",               {7},     {2},   {7},     {7},     {2},   "------", 0,          "(DE) = A"},
    {"ld",   "(nn),A",      "32 nn",            {13},    {4},   {13},    {13},    {4},   "------", 0,          "(nn) = A"},
    {"ld",   "A,I",         "ED 57",            {9},     {2},   {0},     {6},     {2},   "**0*0-", 0,          "A = I; P/V = IFF2"},
    {"ld",   "A,R",         "ED 5F",            {9},     {2},   {0},     {6},     {2},   "**0*0-", 0,          "A = R; P/V = IFF2"},
    {"ld",   "I,A",         "ED 47",            {9},     {2},   {0},     {6},     {2},   "------", 0,          "I = A"},
    {"ld",   "R,A",         "ED 4F",            {9},     {2},   {0},     {6},     {2},   "------", 0,          "R = A"},
    {"ld",   "x,x'",        "DD 01xxxXXX",      {8},     {2},   {0},     {0},     {2},   "------", UNDOC,      "x = x'"},
    {"ld",   "x,n",         "DD 00xxx110 n",    {11},    {3},   {0},     {0},     {3},   "------", UNDOC,      "x = n"},
    {"ld",   "I,I",         "ED 77",            {8},     {2},   {0},     {0},     {0},   "------", UNDOC,      "nothing"},
    {"ld",   "R,R",         "ED 7F",            {8},     {2},   {0},     {0},     {0},   "------", UNDOC,      "nothing"},

    // Loads, 16-bit
    //        operands       encoding            Z80 T    M      8080     Z180     R800   SZHPNC  traits       operation
    {"ld",   "ss,nn",       "00ss0001 nn",      {10},    {3},   {10},    {9},     {3},   "------", 0,          "ss = nn"},
    {"ld",   "IX,nn",       "DD 21 nn",         {14},    {4},   {0},     {12},    {4},   "------", 0,          "IX = nn"},
    {"ld",   "HL,(nn)",     "2A nn",            {16},    {5},   {16},    {15},    {5},   "------", 0,          "HL = (nn)"},
    {"ld",   "ss,(nn)",     "ED 01ss1011 nn",   {20},    {6},   {0},     {18},    {6},   "------", 0,          "ss = (nn)"},
    {"ld",   "IX,(nn)",     "DD 2A nn",         {20},    {6},   {0},     {18},    {6},   "------", 0,          "IX = (nn)"},
    {"ld",   "(nn),HL",     "22 nn",            {16},    {5},   {16},    {16},    {5},   "------", 0,          "(nn) = HL"},
    {"ld",   "(nn),ss",     "ED 01ss0011 nn",   {20},    {6},   {0},     {19},    {6},   "------", 0,          "(nn) = ss"},
    {"ld",   "(nn),IX",     "DD 22 nn",         {20},    {6},   {0},     {19},    {6},   "------", 0,          "(nn) = IX"},
    {"ld",   "SP,HL",       "F9",               {6},     {1},   {5},     {4},     {1},   "------", 0,          "SP = HL"},
    {"ld",   "SP,IX",       "DD F9",            {10},    {2},   {0},     {7},     {2},   "------", 0,          "SP = IX"},
    {"push", "qq",          "11qq0101",         {11},    {3},   {11},    {11},    {4},   "------", 0,          "SP -= 2; (SP) = qq"},
    {"push", "AF",          "F5",               {11},    {3},   {11},    {11},    {4},   "------", 0,          "SP -= 2; (SP) = AF"},
    {"push", "IX",          "DD E5",            {15},    {4},   {0},     {14},    {5},   "------", 0,          "SP -= 2; (SP) = IX"},
    {"push", "mm",          "ED 8A mm",         {23},    {6},   {0},     {0},     {0},   "------", NEXT,       "SP -= 2; (SP) = mm"},
    {"pop",  "qq",          "11qq0001",         {10},    {3},   {10},    {9},     {3},   "------", 0,          "qq = (SP); SP += 2"},
    {"pop",  "AF",          "F1",               {10},    {3},   {10},    {9},     {3},   "******", 0,          "AF = (SP); SP += 2"},
    {"pop",  "IX",          "DD E1",            {14},    {4},   {0},     {12},    {4},   "------", 0,          "IX = (SP); SP += 2"},

    // Exchanges, block moves and searches
    //        operands       encoding            Z80 T    M      8080     Z180     R800   SZHPNC  traits       operation
    {"ex",   "DE,HL",       "EB",               {4},     {1},   {4},     {3},     {1},   "------", 0,          "swap DE and HL"},
    {"ex",   "AF,AF'",      "08",               {4},     {1},   {0},     {4},     {1},   "******", 0,          "swap AF and AF'"},
    {"ex",   "(SP),HL",     "E3",               {19},    {5},   {18},    {16},    {5},   "------", 0,          "swap (SP) and HL"},
    {"ex",   "(SP),IX",     "DD E3",            {23},    {6},   {0},     {19},    {6},   "------", 0,          "swap (SP) and IX"},
    {"exx",  "",            "D9",               {4},     {1},   {0},     {3},     {1},   "------", 0,          "swap BC DE HL and BC' DE' HL'"},
    {"ldi",  "",            "ED A0",            {16},    {4},   {0},     {12},    {4},   "--0*0-", 0,          "(DE++) = (HL++); P/V = --BC != 0"},
    {"ldir", "",            "ED B0",            {21,16}, {5,4}, {0},     {14,12}, {4},   "--000-", JUMP,       "LDI until BC == 0"},
    {"ldd",  "",            "ED A8",            {16},    {4},   {0},     {12},    {4},   "--0*0-", 0,          "(DE--) = (HL--); P/V = --BC != 0"},
    {"lddr", "",            "ED B8",            {21,16}, {5,4}, {0},     {14,12}, {4},   "--000-", JUMP,       "LDD until BC == 0"},
    {"cpi",  "",            "ED A1",            {16},    {4},   {0},     {12},    {4},   "****1-", 0,          "CP (HL++); P/V = --BC != 0"},
    {"cpir", "",            "ED B1",            {21,16}, {5,4}, {0},     {14,12}, {5},   "****1-", JUMP,       "CPI until a match or BC == 0"},
    {"cpd",  "",            "ED A9",            {16},    {4},   {0},     {12},    {4},   "****1-", 0,          "CP (HL--); P/V = --BC != 0"},
    {"cpdr", "",            "ED B9",            {21,16}, {5,4}, {0},     {14,12}, {5},   "****1-", JUMP,       "CPD until a match or BC == 0"},

    // Arithmetic and logic
    //        operands       encoding            Z80 T    M      8080     Z180     R800   SZHPNC  traits       operation
    {"add",  "A,r",         "10000rrr",         {4},     {1},   {4},     {4},     {1},   "***V0*", ALU,        "A += r"},
    {"add",  "A,n",         "C6 n",             {7},     {2},   {7},     {6},     {2},   "***V0*", ALU,        "A += n"},
    {"add",  "A,(HL)",      "86",               {7},     {2},   {7},     {6},     {2},   "***V0*", ALU,        "A += (HL)"},
    {"add",  "A,(IX+d)",    "DD 86 d",          {19},    {5},   {0},     {14},    {5},   "***V0*", ALU,        "A += (IX+d)"},
    {"add",  "A,x",         "DD 10000xxx",      {8},     {2},   {0},     {0},     {2},   "***V0*", ALU|UNDOC,  "A += x"},
    {"add",  "HL,ss",       "00ss1001",         {11},    {3},   {10},    {7},     {1},   "--*-0*", 0,          "HL += ss"},
    {"add",  "IX,pp",       "DD 00pp1001",      {15},    {4},   {0},     {10},    {2},   "--*-0*", 0,          "IX += pp"},
    {"add",  "HL,A",        "ED 31",            {8},     {2},   {0},     {0},     {0},   "-----?", NEXT,       "HL += A"},
    {"add",  "DE,A",        "ED 32",            {8},     {2},   {0},     {0},     {0},   "-----?", NEXT,       "DE += A"},
    {"add",  "BC,A",        "ED 33",            {8},     {2},   {0},     {0},     {0},   "-----?", NEXT,       "BC += A"},
    {"add",  "HL,nn",       "ED 34 nn",         {16},    {4},   {0},     {0},     {0},   "------", NEXT,       "HL += nn"},
    {"add",  "DE,nn",       "ED 35 nn",         {16},    {4},   {0},     {0},     {0},   "------", NEXT,       "DE += nn"},
    {"add",  "BC,nn",       "ED 36 nn",         {16},    {4},   {0},     {0},     {0},   "------", NEXT,       "BC += nn"},
    {"adc",  "A,r",         "10001rrr",         {4},     {1},   {4},     {4},     {1},   "***V0*", ALU,        "A += r + CY"},
    {"adc",  "A,n",         "CE n",             {7},     {2},   {7},     {6},     {2},   "***V0*", ALU,        "A += n + CY"},
    {"adc",  "A,(HL)",      "8E",               {7},     {2},   {7},     {6},     {2},   "***V0*", ALU,        "A += (HL) + CY"},
    {"adc",  "A,(IX+d)",    "DD 8E d",          {19},    {5},   {0},     {14},    {5},   "***V0*", ALU,        "A += (IX+d) + CY"},
    {"adc",  "A,x",         "DD 10001xxx",      {8},     {2},   {0},     {0},     {2},   "***V0*", ALU|UNDOC,  "A += x + CY"},
    {"adc",  "HL,ss",       "ED 01ss1010",      {15},    {4},   {0},     {10},    {2},   "***V0*", 0,          "HL += ss + CY"},
    {"sub",  "r",           "10010rrr",         {4},     {1},   {4},     {4},     {1},   "***V1*", ALU,        "A -= r"},
    {"sub",  "n",           "D6 n",             {7},     {2},   {7},     {6},     {2},   "***V1*", ALU,        "A -= n"},
    {"sub",  "(HL)",        "96",               {7},     {2},   {7},     {6},     {2},   "***V1*", ALU,        "A -= (HL)"},
    {"sub",  "(IX+d)",      "DD 96 d",          {19},    {5},   {0},     {14},    {5},   "***V1*", ALU,        "A -= (IX+d)"},
    {"sub",  "x",           "DD 10010xxx",      {8},     {2},   {0},     {0},     {2},   "***V1*", ALU|UNDOC,  "A -= x"},
    {"sbc",  "A,r",         "10011rrr",         {4},     {1},   {4},     {4},     {1},   "***V1*", ALU,        "A -= r + CY"},
    {"sbc",  "A,n",         "DE n",             {7},     {2},   {7},     {6},     {2},   "***V1*", ALU,        "A -= n + CY"},
    {"sbc",  "A,(HL)",      "9E",               {7},     {2},   {7},     {6},     {2},   "***V1*", ALU,        "A -= (HL) + CY"},
    {"sbc",  "A,(IX+d)",    "DD 9E d",          {19},    {5},   {0},     {14},    {5},   "***V1*", ALU,        "A -= (IX+d) + CY"},
    {"sbc",  "A,x",         "DD 10011xxx",      {8},     {2},   {0},     {0},     {2},   "***V1*", ALU|UNDOC,  "A -= x + CY"},
    {"sbc",  "HL,ss",       "ED 01ss0010",      {15},    {4},   {0},     {10},    {2},   "***V1*", 0,          "HL -= ss + CY"},
    {"and",  "r",           "10100rrr",         {4},     {1},   {4},     {4},     {1},   "**1P00", ALU,        "A &= r"},
    {"and",  "n",           "E6 n",             {7},     {2},   {7},     {6},     {2},   "**1P00", ALU,        "A &= n"},
    {"and",  "(HL)",        "A6",               {7},     {2},   {7},     {6},     {2},   "**1P00", ALU,        "A &= (HL)"},
    {"and",  "(IX+d)",      "DD A6 d",          {19},    {5},   {0},     {14},    {5},   "**1P00", ALU,        "A &= (IX+d)"},
    {"and",  "x",           "DD 10100xxx",      {8},     {2},   {0},     {0},     {2},   "**1P00", ALU|UNDOC,  "A &= x"},
    {"xor",  "r",           "10101rrr",         {4},     {1},   {4},     {4},     {1},   "**0P00", ALU,        "A ^= r"},
    {"xor",  "n",           "EE n",             {7},     {2},   {7},     {6},     {2},   "**0P00", ALU,        "A ^= n"},
    {"xor",  "(HL)",        "AE",               {7},     {2},   {7},     {6},     {2},   "**0P00", ALU,        "A ^= (HL)"},
    {"xor",  "(IX+d)",      "DD AE d",          {19},    {5},   {0},     {14},    {5},   "**0P00", ALU,        "A ^= (IX+d)"},
    {"xor",  "x",           "DD 10101xxx",      {8},     {2},   {0},     {0},     {2},   "**0P00", ALU|UNDOC,  "A ^= x"},
    {"or",   "r",           "10110rrr",         {4},     {1},   {4},     {4},     {1},   "**0P00", ALU,        "A |= r"},
    {"or",   "n",           "F6 n",             {7},     {2},   {7},     {6},     {2},   "**0P00", ALU,        "A |= n"},
    {"or",   "(HL)",        "B6",               {7},     {2},   {7},     {6},     {2},   "**0P00", ALU,        "A |= (HL)"},
    {"or",   "(IX+d)",      "DD B6 d",          {19},    {5},   {0},     {14},    {5},   "**0P00", ALU,        "A |= (IX+d)"},
    {"or",   "x",           "DD 10110xxx",      {8},     {2},   {0},     {0},     {2},   "**0P00", ALU|UNDOC,  "A |= x"},
    {"cp",   "r",           "10111rrr",         {4},     {1},   {4},     {4},     {1},   "***V1*", ALU,        "flags of A - r"},
    {"cp",   "n",           "FE n",             {7},     {2},   {7},     {6},     {2},   "***V1*", ALU,        "flags of A - n"},
    {"cp",   "(HL)",        "BE",               {7},     {2},   {7},     {6},     {2},   "***V1*", ALU,        "flags of A - (HL)"},
    {"cp",   "(IX+d)",      "DD BE d",          {19},    {5},   {0},     {14},    {5},   "***V1*", ALU,        "flags of A - (IX+d)"},
    {"cp",   "x",           "DD 10111xxx",      {8},     {2},   {0},     {0},     {2},   "***V1*", ALU|UNDOC,  "flags of A - x"},
    {"inc",  "r",           "00rrr100",         {4},     {1},   {5},     {4},     {1},   "***V0-", 0,          "r += 1"},
    {"inc",  "(HL)",        "34",               {11},    {3},   {10},    {10},    {4},   "***V0-", 0,          "(HL) += 1"},
    {"inc",  "(IX+d)",      "DD 34 d",          {23},    {6},   {0},     {18},    {7},   "***V0-", 0,          "(IX+d) += 1"},
    {"inc",  "x",           "DD 00xxx100",      {8},     {2},   {0},     {0},     {2},   "***V0-", UNDOC,      "x += 1"},
    {"inc",  "ss",          "00ss0011",         {6},     {1},   {5},     {4},     {1},   "------", 0,          "ss += 1"},
    {"inc",  "IX",          "DD 23",            {10},    {2},   {0},     {7},     {2},   "------", 0,          "IX += 1"},
    {"dec",  "r",           "00rrr101",         {4},     {1},   {5},     {4},     {1},   "***V1-", 0,          "r -= 1"},
    {"dec",  "(HL)",        "35",               {11},    {3},   {10},    {10},    {4},   "***V1-", 0,          "(HL) -= 1"},
    {"dec",  "(IX+d)",      "DD 35 d",          {23},    {6},   {0},     {18},    {7},   "***V1-", 0,          "(IX+d) -= 1"},
    {"dec",  "x",           "DD 00xxx101",      {8},     {2},   {0},     {0},     {2},   "***V1-", UNDOC,      "x -= 1"},
    {"dec",  "ss",          "00ss1011",         {6},     {1},   {5},     {4},     {1},   "------", 0,          "ss -= 1"},
    {"dec",  "IX",          "DD 2B",            {10},    {2},   {0},     {7},     {2},   "------", 0,          "IX -= 1"},
    {"daa",  "",            "27",               {4},     {1},   {4},     {4},     {1},   "***P-*", 0,          "correct A to BCD"},
    {"cpl",  "",            "2F",               {4},     {1},   {4},     {3},     {1},   "--1-1-", 0,          "A = ~A"},
    {"neg",  "",            "ED 44",            {8},     {2},   {0},     {6},     {2},   "***V1*", 0,          "A = -A"},
    {"neg",  "",            "ED 01...100",      {8},     {2},   {0},     {0},     {0},   "***V1*", TWIN,       "A = -A"},
    {"ccf",  "",            "3F",               {4},     {1},   {4},     {3},     {1},   "--*-0*", 0,          "CY = !CY"},
    {"scf",  "",            "37",               {4},     {1},   {4},     {3},     {1},   "--0-01", 0,          "CY = 1"},

    // CPU control
    //        operands       encoding            Z80 T    M      8080     Z180     R800   SZHPNC  traits       operation
    {"nop",  "",            "00",               {4},     {1},   {4},     {3},     {1},   "------", 0,          "nothing"},
    {"halt", "",            "76",               {4},     {1},   {7},     {3},     {2},   "------", 0,          "wait for an interrupt"},
    {"di",   "",            "F3",               {4},     {1},   {4},     {3},     {2},   "------", 0,          "disable interrupts"},
    {"ei",   "",            "FB",               {4},     {1},   {4},     {3},     {1},   "------", 0,          "enable interrupts after the next opcode"},
    {"im",   "m",           "ED 010mm110",      {8},     {2},   {0},     {6},     {3},   "------", 0,          "select interrupt mode m"},
    {"im",   "m",           "ED 01.mm110",      {8},     {2},   {0},     {0},     {0},   "------", TWIN,       "select interrupt mode m"},

    // Rotates and shifts; the bit that drops out goes to CY
    //        operands       encoding            Z80 T    M      8080     Z180     R800   SZHPNC  traits       operation
    {"rlca", "",            "07",               {4},     {1},   {4},     {3},     {1},   "--0-0*", 0,          "rotate A left"},
    {"rrca", "",            "0F",               {4},     {1},   {4},     {3},     {1},   "--0-0*", 0,          "rotate A right"},
    {"rla",  "",            "17",               {4},     {1},   {4},     {3},     {1},   "--0-0*", 0,          "rotate A left through CY"},
    {"rra",  "",            "1F",               {4},     {1},   {4},     {3},     {1},   "--0-0*", 0,          "rotate A right through CY"},
    {"rlc",  "r",           "CB 00000rrr",      {8},     {2},   {0},     {7},     {2},   "**0P0*", 0,          "rotate r left"},
    {"rlc",  "(HL)",        "CB 06",            {15},    {4},   {0},     {13},    {5},   "**0P0*", 0,          "rotate (HL) left"},
    {"rlc",  "(IX+d)",      "DD CB d 06",       {23},    {6},   {0},     {19},    {7},   "**0P0*", 0,          "rotate (IX+d) left"},
    {"rlc",  "(IX+d),r",    "DD CB d 00000rrr", {23},    {6},   {0},     {0},     {0},   "**0P0*", UNDOC,      "RLC (IX+d); r = (IX+d)"},
    {"rrc",  "r",           "CB 00001rrr",      {8},     {2},   {0},     {7},     {2},   "**0P0*", 0,          "rotate r right"},
    {"rrc",  "(HL)",        "CB 0E",            {15},    {4},   {0},     {13},    {5},   "**0P0*", 0,          "rotate (HL) right"},
    {"rrc",  "(IX+d)",      "DD CB d 0E",       {23},    {6},   {0},     {19},    {7},   "**0P0*", 0,          "rotate (IX+d) right"},
    {"rrc",  "(IX+d),r",    "DD CB d 00001rrr", {23},    {6},   {0},     {0},     {0},   "**0P0*", UNDOC,      "RRC (IX+d); r = (IX+d)"},
    {"rl",   "r",           "CB 00010rrr",      {8},     {2},   {0},     {7},     {2},   "**0P0*", 0,          "rotate r left through CY"},
    {"rl",   "(HL)",        "CB 16",            {15},    {4},   {0},     {13},    {5},   "**0P0*", 0,          "rotate (HL) left through CY"},
    {"rl",   "(IX+d)",      "DD CB d 16",       {23},    {6},   {0},     {19},    {7},   "**0P0*", 0,          "rotate (IX+d) left through CY"},
    {"rl",   "(IX+d),r",    "DD CB d 00010rrr", {23},    {6},   {0},     {0},     {0},   "**0P0*", UNDOC,      "RL (IX+d); r = (IX+d)"},
    {"rr",   "r",           "CB 00011rrr",      {8},     {2},   {0},     {7},     {2},   "**0P0*", 0,          "rotate r right through CY"},
    {"rr",   "(HL)",        "CB 1E",            {15},    {4},   {0},     {13},    {5},   "**0P0*", 0,          "rotate (HL) right through CY"},
    {"rr",   "(IX+d)",      "DD CB d 1E",       {23},    {6},   {0},     {19},    {7},   "**0P0*", 0,          "rotate (IX+d) right through CY"},
    {"rr",   "(IX+d),r",    "DD CB d 00011rrr", {23},    {6},   {0},     {0},     {0},   "**0P0*", UNDOC,      "RR (IX+d); r = (IX+d)"},
    {"sla",  "r",           "CB 00100rrr",      {8},     {2},   {0},     {7},     {2},   "**0P0*", 0,          "r <<= 1"},
    {"sla",  "(HL)",        "CB 26",            {15},    {4},   {0},     {13},    {5},   "**0P0*", 0,          "(HL) <<= 1"},
    {"sla",  "(IX+d)",      "DD CB d 26",       {23},    {6},   {0},     {19},    {7},   "**0P0*", 0,          "(IX+d) <<= 1"},
    {"sla",  "(IX+d),r",    "DD CB d 00100rrr", {23},    {6},   {0},     {0},     {0},   "**0P0*", UNDOC,      "SLA (IX+d); r = (IX+d)"},
    {"sra",  "r",           "CB 00101rrr",      {8},     {2},   {0},     {7},     {2},   "**0P0*", 0,          "r >>= 1, keeping bit 7"},
    {"sra",  "(HL)",        "CB 2E",            {15},    {4},   {0},     {13},    {5},   "**0P0*", 0,          "(HL) >>= 1, keeping bit 7"},
    {"sra",  "(IX+d)",      "DD CB d 2E",       {23},    {6},   {0},     {19},    {7},   "**0P0*", 0,          "(IX+d) >>= 1, keeping bit 7"},
    {"sra",  "(IX+d),r",    "DD CB d 00101rrr", {23},    {6},   {0},     {0},     {0},   "**0P0*", UNDOC,      "SRA (IX+d); r = (IX+d)"},
    {"sll",  "r",           "CB 00110rrr",      {8},     {2},   {0},     {0},     {0},   "*00P0*", UNDOC,      "r <<= 1, setting bit 0"},
    {"sll",  "(HL)",        "CB 36",            {15},    {4},   {0},     {0},     {0},   "*00P0*", UNDOC,      "(HL) <<= 1, setting bit 0"},
    {"sll",  "(IX+d)",      "DD CB d 36",       {23},    {6},   {0},     {0},     {0},   "*00P0*", UNDOC,      "(IX+d) <<= 1, setting bit 0"},
    {"sll",  "(IX+d),r",    "DD CB d 00110rrr", {23},    {6},   {0},     {0},     {0},   "*00P0*", UNDOC,      "SLL (IX+d); r = (IX+d)"},
    {"srl",  "r",           "CB 00111rrr",      {8},     {2},   {0},     {7},     {2},   "0*0P0*", 0,          "r >>= 1"},
    {"srl",  "(HL)",        "CB 3E",            {15},    {4},   {0},     {13},    {5},   "0*0P0*", 0,          "(HL) >>= 1"},
    {"srl",  "(IX+d)",      "DD CB d 3E",       {23},    {6},   {0},     {19},    {7},   "0*0P0*", 0,          "(IX+d) >>= 1"},
    {"srl",  "(IX+d),r",    "DD CB d 00111rrr", {23},    {6},   {0},     {0},     {0},   "0*0P0*", UNDOC,      "SRL (IX+d); r = (IX+d)"},
    {"rld",  "",            "ED 6F",            {18},    {5},   {0},     {16},    {5},   "**0P0-", 0,          "rotate nibbles left in low A and (HL)"},
    {"rrd",  "",            "ED 67",            {18},    {5},   {0},     {16},    {5},   "**0P0-", 0,          "rotate nibbles right in low A and (HL)"},

    // Single bits
    //        operands       encoding            Z80 T    M      8080     Z180     R800   SZHPNC  traits       operation
    {"bit",  "b,r",         "CB 01bbbrrr",      {8},     {2},   {0},     {6},     {2},   "**1*0-", 0,          "Z = !(bit b of r)"},
    {"bit",  "b,(HL)",      "CB 01bbb110",      {12},    {3},   {0},     {9},     {3},   "**1*0-", 0,          "Z = !(bit b of (HL))"},
    {"bit",  "b,(IX+d)",    "DD CB d 01bbb110", {20},    {5},   {0},     {15},    {5},   "**1*0-", 0,          "Z = !(bit b of (IX+d))"},
    {"bit",  "b,(IX+d)",    "DD CB d 01bbb...", {20},    {5},   {0},     {0},     {0},   "**1*0-", TWIN,       "Z = !(bit b of (IX+d))"},
    {"res",  "b,r",         "CB 10bbbrrr",      {8},     {2},   {0},     {7},     {2},   "------", 0,          "clear bit b of r"},
    {"res",  "b,(HL)",      "CB 10bbb110",      {15},    {4},   {0},     {13},    {5},   "------", 0,          "clear bit b of (HL)"},
    {"res",  "b,(IX+d)",    "DD CB d 10bbb110", {23},    {6},   {0},     {19},    {7},   "------", 0,          "clear bit b of (IX+d)"},
    {"res",  "b,(IX+d),r",  "DD CB d 10bbbrrr", {23},    {6},   {0},     {0},     {0},   "------", UNDOC,      "clear bit b of (IX+d); r = (IX+d)"},
    {"set",  "b,r",         "CB 11bbbrrr",      {8},     {2},   {0},     {7},     {2},   "------", 0,          "set bit b of r"},
    {"set",  "b,(HL)",      "CB 11bbb110",      {15},    {4},   {0},     {13},    {5},   "------", 0,          "set bit b of (HL)"},
    {"set",  "b,(IX+d)",    "DD CB d 11bbb110", {23},    {6},   {0},     {19},    {7},   "------", 0,          "set bit b of (IX+d)"},
    {"set",  "b,(IX+d),r",  "DD CB d 11bbbrrr", {23},    {6},   {0},     {0},     {0},   "------", UNDOC,      "set bit b of (IX+d); r = (IX+d)"},

    // Jumps, calls and returns
    //        operands       encoding            Z80 T    M      8080     Z180     R800   SZHPNC  traits       operation
    {"jp",   "nn",          "C3 nn",            {10},    {3},   {10},    {9},     {3},   "------", JUMP,       "PC = nn"},
    {"jp",   "cc,nn",       "11ccc010 nn",      {10},    {3},   {10},    {9,6},   {3},   "------", JUMP,       "if cc: PC = nn"},
    {"jp",   "(HL)",        "E9",               {4},     {1},   {5},     {3},     {1},   "------", JUMP,       "PC = HL"},
    {"jp",   "(IX)",        "DD E9",            {8},     {2},   {0},     {6},     {2},   "------", JUMP,       "PC = IX"},
    {"jp",   "(C)",         "ED 98",            {13},    {3},   {0},     {0},     {0},   "??????", NEXT|JUMP,  "PC = (PC & C000h) + 64 * port BC"},
    {"jr",   "e",           "18 e",             {12},    {3},   {0},     {8},     {3},   "------", JUMP,       "PC += e"},
    {"jr",   "jj,e",        "001jj000 e",       {12,7},  {3,2}, {0},     {8,6},   {3,2}, "------", JUMP,       "if jj: PC += e"},
    {"djnz", "e",           "10 e",             {13,8},  {3,2}, {0},     {9,7},   {3,2}, "------", JUMP,       "if --B != 0: PC += e"},
    {"call", "nn",          "CD nn",            {17},    {5},   {17},    {16},    {5},   "------", JUMP,       "push PC; PC = nn"},
    {"call", "cc,nn",       "11ccc100 nn",      {17,10}, {5,3}, {17,11}, {16,6},  {5,3}, "------", JUMP,       "if cc: push PC; PC = nn"},
    {"rst",  "t",           "11ttt111",         {11},    {3},   {11},    {11},    {4},   "------", JUMP,       "push PC; PC = t"},
    {"ret",  "",            "C9",               {10},    {3},   {10},    {9},     {3},   "------", JUMP,       "pop PC"},
    {"ret",  "cc",          "11ccc000",         {11,5},  {3,1}, {11,5},  {10,5},  {3,1}, "------", JUMP,       "if cc: pop PC"},
    {"reti", "",            "ED 4D",            {14},    {4},   {0},     {22},    {5},   "------", JUMP,       "pop PC; signal the end of an interrupt"},
    {"retn", "",            "ED 45",            {14},    {4},   {0},     {12},    {5},   "------", JUMP,       "pop PC; IFF1 = IFF2"},
    {"retn", "",            "ED 01...101",      {14},    {4},   {0},     {0},     {0},   "------", JUMP|TWIN,  "pop PC; IFF1 = IFF2"},

    // Input and output. The block forms' flags are those of real chips, not of Zilog's manual
    //        operands       encoding            Z80 T    M      8080     Z180     R800   SZHPNC  traits       operation
    {"in",   "A,(n)",       "DB n",             {11},    {3},   {10},    {9},     {3},   "------", 0,          "A = port n"},
    {"in",   "r,(C)",       "ED 01rrr000",      {12},    {3},   {0},     {9},     {3},   "**0P0-", 0,          "r = port BC"},
    {"in",   "F,(C)",       "ED 70",            {12},    {3},   {0},     {9},     {3},   "**0P0-", UNDOC,      "flags of port BC"},
    {"ini",  "",            "ED A2",            {16},    {4},   {0},     {12},    {4},   "******", 0,          "(HL++) = port BC; --B"},
    {"inir", "",            "ED B2",            {21,16}, {5,4}, {0},     {14,12}, {4,3}, "01****", JUMP,       "INI until B == 0"},
    {"ind",  "",            "ED AA",            {16},    {4},   {0},     {12},    {4},   "******", 0,          "(HL--) = port BC; --B"},
    {"indr", "",            "ED BA",            {21,16}, {5,4}, {0},     {14,12}, {4,3}, "01****", JUMP,       "IND until B == 0"},
    {"out",  "(n),A",       "D3 n",             {11},    {3},   {10},    {10},    {3},   "------", 0,          "port n = A"},
    {"out",  "(C),r",       "ED 01rrr001",      {12},    {3},   {0},     {10},    {3},   "------", 0,          "port BC = r"},
    {"out",  "(C),0",       "ED 71",            {12},    {3},   {0},     {0},     {0},   "------", UNDOC,      "port BC = 0 (FFh on CMOS chips)"},
    {"outi", "",            "ED A3",            {16},    {4},   {0},     {12},    {4},   "******", 0,          "--B; port BC = (HL++)"},
    {"otir", "",            "ED B3",            {21,16}, {5,4}, {0},     {14,12}, {4,3}, "01****", JUMP,       "OUTI until B == 0"},
    {"outd", "",            "ED AB",            {16},    {4},   {0},     {12},    {4},   "******", 0,          "--B; port BC = (HL--)"},
    {"otdr", "",            "ED BB",            {21,16}, {5,4}, {0},     {14,12}, {4,3}, "01****", JUMP,       "OUTD until B == 0"},

    // The Z180's additions. The high byte of a port's address is 0 in all of them
    //        operands       encoding            Z80 T    M      8080     Z180     R800   SZHPNC  traits       operation
    {"mlt",       "ss",     "ED 01ss1100",      {0},     {0},   {0},     {17},    {0},   "------", 0,          "ss = its high byte * its low byte"},
    {"tst",       "r",      "ED 00rrr100",      {0},     {0},   {0},     {7},     {0},   "**1P00", ALU,        "flags of A & r"},
    {"tst",       "n",      "ED 64 n",          {0},     {0},   {0},     {9},     {0},   "**1P00", ALU,        "flags of A & n"},
    {"tst",       "(HL)",   "ED 34",            {0},     {0},   {0},     {10},    {0},   "**1P00", ALU,        "flags of A & (HL)"},
    {"tstio",     "n",      "ED 74 n",          {0},     {0},   {0},     {12},    {0},   "**1P00", 0,          "flags of port C & n"},
    {"in0",       "r,(p)",  "ED 00rrr000 p",    {0},     {0},   {0},     {12},    {0},   "**0P0-", 0,          "r = port p"},
    {"in0",       "F,(p)",  "ED 30 p",          {0},     {0},   {0},     {12},    {0},   "**0P0-", 0,          "flags of port p"},
    {"out0",      "(p),r",  "ED 00rrr001 p",    {0},     {0},   {0},     {13},    {0},   "------", 0,          "port p = r"},
    {"otim",      "",       "ED 83",            {0},     {0},   {0},     {14},    {0},   "***P**", 0,          "port C++ = (HL++); --B"},
    {"otimr",     "",       "ED 93",            {0},     {0},   {0},     {16,14}, {0},   "0101*0", JUMP,       "OTIM until B == 0"},
    {"otdm",      "",       "ED 8B",            {0},     {0},   {0},     {14},    {0},   "***P**", 0,          "port C-- = (HL--); --B"},
    {"otdmr",     "",       "ED 9B",            {0},     {0},   {0},     {16,14}, {0},   "0101*0", JUMP,       "OTDM until B == 0"},
    {"slp",       "",       "ED 76",            {0},     {0},   {0},     {8},     {0},   "------", 0,          "sleep until an interrupt"},

    // The Z80N's additions, beside its forms of ADD, PUSH and JP above
    //        operands       encoding            Z80 T    M      8080     Z180     R800   SZHPNC  traits       operation
    {"swapnib",   "",       "ED 23",            {8},     {2},   {0},     {0},     {0},   "------", NEXT,       "swap the nibbles of A"},
    {"mirror",    "A",      "ED 24",            {8},     {2},   {0},     {0},     {0},   "------", NEXT,       "reverse the bits of A"},
    {"test",      "n",      "ED 27 n",          {11},    {3},   {0},     {0},     {0},   "**1P00", NEXT|ALU,   "flags of A & n"},
    {"bsla",      "DE,B",   "ED 28",            {8},     {2},   {0},     {0},     {0},   "------", NEXT,       "DE <<= B & 31"},
    {"bsra",      "DE,B",   "ED 29",            {8},     {2},   {0},     {0},     {0},   "------", NEXT,       "DE >>= B & 31, keeping bit 15"},
    {"bsrl",      "DE,B",   "ED 2A",            {8},     {2},   {0},     {0},     {0},   "------", NEXT,       "DE >>= B & 31"},
    {"bsrf",      "DE,B",   "ED 2B",            {8},     {2},   {0},     {0},     {0},   "------", NEXT,       "DE >>= B & 31, filling with ones"},
    {"brlc",      "DE,B",   "ED 2C",            {8},     {2},   {0},     {0},     {0},   "------", NEXT,       "rotate DE left by B & 15"},
    {"mul",       "D,E",    "ED 30",            {8},     {2},   {0},     {0},     {0},   "------", NEXT,       "DE = D * E"},
    {"outinb",    "",       "ED 90",            {16},    {4},   {0},     {0},     {0},   "??????", NEXT,       "port BC = (HL++)"},
    {"nextreg",   "n,v",    "ED 91 n v",        {20},    {6},   {0},     {0},     {0},   "------", NEXT,       "Next register n = v"},
    {"nextreg",   "n,A",    "ED 92 n",          {17},    {5},   {0},     {0},     {0},   "------", NEXT,       "Next register n = A"},
    {"pixeldn",   "",       "ED 93",            {8},     {2},   {0},     {0},     {0},   "------", NEXT,       "HL = the screen address a line below HL"},
    {"pixelad",   "",       "ED 94",            {8},     {2},   {0},     {0},     {0},   "------", NEXT,       "HL = screen address of line D, pixel E"},
    {"setae",     "",       "ED 95",            {8},     {2},   {0},     {0},     {0},   "------", NEXT,       "A = 80h >> (E & 7)"},
    {"ldix",      "",       "ED A4",            {16},    {4},   {0},     {0},     {0},   "------", NEXT,       "(DE++) = (HL++) unless it is A; --BC"},
    {"ldirx",     "",       "ED B4",            {21,16}, {5,4}, {0},     {0},     {0},   "------", NEXT|JUMP,  "LDIX until BC == 0"},
    {"lddx",      "",       "ED AC",            {16},    {4},   {0},     {0},     {0},   "------", NEXT,       "(DE++) = (HL--) unless it is A; --BC"},
    {"lddrx",     "",       "ED BC",            {21,16}, {5,4}, {0},     {0},     {0},   "------", NEXT|JUMP,  "LDDX until BC == 0"},
    {"ldpirx",    "",       "ED B7",            {21,16}, {5,4}, {0},     {0},     {0},   "------", NEXT|JUMP,  "LDIRX from (HL & FFF8h) + (E & 7)"},
    {"ldws",      "",       "ED A5",            {14},    {4},   {0},     {0},     {0},   "***V0-", NEXT,       "(DE) = (HL); ++L; ++D"},

    // The R800's multiplications, which give a true product only with these registers
    //        operands       encoding            Z80 T    M      8080     Z180     R800   SZHPNC  traits       operation
    {"mulub",     "A,u",    "ED 110uu001",      {0},     {0},   {0},     {0},     {14},  "0*-0-*", 0,          "HL = A * u"},
    {"muluw",     "HL,BC",  "ED C3",            {0},     {0},   {0},     {0},     {36},  "0*-0-*", 0,          "DE:HL = HL * BC"},
    {"muluw",     "HL,SP",  "ED F3",            {0},     {0},   {0},     {0},     {36},  "0*-0-*", 0,          "DE:HL = HL * SP"},

    // Host traps of J. G. Harston's Z80Tube; timing and flags are those of a real Z80, which skips them
    {"mos_wrinf", "",       "ED F0",            {8},     {2},   {0},     {0},     {0},   "------", TUBE,       "host: write information"},
    {"mos_rdinf", "",       "ED F1",            {8},     {2},   {0},     {0},     {0},   "------", TUBE,       "host: read information"},
    {"mos_sys",   "",       "ED F2",            {8},     {2},   {0},     {0},     {0},   "------", TUBE,       "host: system call"},
    {"mos_misc",  "",       "ED F3",            {8},     {2},   {0},     {0},     {0},   "------", TUBE,       "host: miscellaneous call"},
    {"mos_find",  "",       "ED F4",            {8},     {2},   {0},     {0},     {0},   "------", TUBE,       "host: OSFIND"},
    {"mos_gbpb",  "",       "ED F5",            {8},     {2},   {0},     {0},     {0},   "------", TUBE,       "host: OSGBPB"},
    {"mos_bput",  "",       "ED F6",            {8},     {2},   {0},     {0},     {0},   "------", TUBE,       "host: OSBPUT"},
    {"mos_bget",  "",       "ED F7",            {8},     {2},   {0},     {0},     {0},   "------", TUBE,       "host: OSBGET"},
    {"mos_args",  "",       "ED F8",            {8},     {2},   {0},     {0},     {0},   "------", TUBE,       "host: OSARGS"},
    {"mos_file",  "",       "ED F9",            {8},     {2},   {0},     {0},     {0},   "------", TUBE,       "host: OSFILE"},
    {"mos_rdch",  "",       "ED FA",            {8},     {2},   {0},     {0},     {0},   "------", TUBE,       "host: OSRDCH"},
    {"mos_wrch",  "",       "ED FB",            {8},     {2},   {0},     {0},     {0},   "------", TUBE,       "host: OSWRCH"},
    {"mos_word",  "",       "ED FC",            {8},     {2},   {0},     {0},     {0},   "------", TUBE,       "host: OSWORD"},
    {"mos_byte",  "",       "ED FD",            {8},     {2},   {0},     {0},     {0},   "------", TUBE,       "host: OSBYTE"},
    {"mos_cli",   "",       "ED FE",            {8},     {2},   {0},     {0},     {0},   "------", TUBE,       "host: OSCLI"},
    {"mos_quit",  "",       "ED FF",            {8},     {2},   {0},     {0},     {0},   "------", TUBE,       "host: quit"},

    // Host traps of G. A. Lunter's Spectrum emulator, which leaves ED F8 unused
    {"z_copy",    "",       "ED F9",            {8},     {2},   {0},     {0},     {0},   "------", LUNTER,     "host: copy"},
    {"z_rdmem",   "",       "ED FA",            {8},     {2},   {0},     {0},     {0},   "------", LUNTER,     "host: read memory"},
    {"z_wrmem",   "",       "ED FB",            {8},     {2},   {0},     {0},     {0},   "------", LUNTER,     "host: write memory"},
    {"z_serin",   "",       "ED FC",            {8},     {2},   {0},     {0},     {0},   "------", LUNTER,     "host: serial input"},
    {"z_serout",  "",       "ED FD",            {8},     {2},   {0},     {0},     {0},   "------", LUNTER,     "host: serial output"},
    {"z_wrrom",   "",       "ED FE",            {8},     {2},   {0},     {0},     {0},   "------", LUNTER,     "host: write to ROM"},
    {"z_quit",    "",       "ED FF",            {8},     {2},   {0},     {0},     {0},   "------", LUNTER,     "host: quit"},

    {"", "", "", {0}, {0}, {0}, {0}, {0}, "", 0, ""},
};

const IsaSpelling ISA_SPELLINGS[] = {
    //       written    meant
    {"ex",  "HL,DE",   "DE,HL"},
    {"ex",  "AF,AF",   "AF,AF'"},
    {"ex",  "AF',AF",  "AF,AF'"},
    {"ex",  "AF",      "AF,AF'"},
    {"ex",  "HL,(SP)", "(SP),HL"},
    {"ex",  "IX,(SP)", "(SP),IX"},
    {"jp",  "HL",      "(HL)"},
    {"jp",  "IX",      "(IX)"},
    {"in",  "A,n",     "A,(n)"},
    {"in",  "r,(BC)",  "r,(C)"},
    {"in",  "F,(BC)",  "F,(C)"},
    {"in",  "(C)",     "F,(C)"},
    {"in",  "(BC)",    "F,(C)"},
    {"out", "n,A",     "(n),A"},
    {"out", "(BC),r",  "(C),r"},
    {"out", "(BC),0",  "(C),0"},
    {"out", "(C),F",   "(C),0"},
    {"in0",     "r,p",  "r,(p)"},
    {"in0",     "(p)",  "F,(p)"},
    {"out0",    "p,r",  "(p),r"},
    {"tstio",   "(n)",  "n"},
    {"mul",     "",     "D,E"},
    {"mul",     "DE",   "D,E"},
    {"mirror",  "",     "A"},
    {"swapnib", "A",    ""},
    {"pixeldn", "HL",   ""},
    {"pixelad", "HL",   ""},
    {"setae",   "A",    ""},
    {"", "", ""},
};

const IsaAlias ISA_ALIASES[] = {
    {"oti", "outi"},
    {"otd", "outd"},
    {"sl1", "sll"},
    {"sli", "sll"},
    {"sls", "sll"},
    {"", ""},
};

// The 8080 has no N, gives parity where the Z80 gives overflow, and changes H less often.
const IsaFlagChange ISA_8080_FLAGS[] = {
    // Z80     8080
    {"***V0*", "***P-*"}, // add, adc
    {"***V1*", "***P-*"}, // sub, sbc, cp
    {"**1P00", "***P-0"}, // and
    {"**0P00", "**0P-0"}, // or, xor
    {"***V0-", "***P--"}, // inc
    {"***V1-", "***P--"}, // dec
    {"--*-0*", "-----*"}, // add hl, ccf
    {"--0-0*", "-----*"}, // rlca, rrca, rla, rra
    {"--0-01", "-----1"}, // scf
    {"--1-1-", "------"}, // cpl
    {"******", "****-*"}, // pop af
    {"", ""},
};
// clang-format on
