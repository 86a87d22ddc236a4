#include "describe.h"

static const char TWO[] = "0|Sé|22.1935,113.5413; 1|Guia|-22.1964,-113.5496";

static void dialects(void **state) {
    (void)state;
    const Case cases[] = {
        READS("name,lat,lon\nSé,22.1935,113.5413\nGuia,-22.1964,-113.5496", TWO, 0),
        READS("﻿名称,纬度,经度\nSé,22.1935,113.5413\nGuia,-22.1964,-113.5496", TWO, 0),
        READS("Trip, day 1\n\nNAME,Latitude (°),GPS "
              "Long\nSé,22.1935,113.5413\nGuia,-22.1964,-113.5496\n,,\n",
              TWO, 0),
        READS("sep=;\nlng;;name;lat\n113,5413;;Sé;22,1935\n-113,5496;;Guia;-22,1964", TWO, 0),
        READS("name lat lon\nSé  22.1935  113.5413\nGuia  -22.1964  -113.5496", TWO, 0),
        READS("id name x y\n1 Monte Fort 3 4", "1|Monte Fort|y4,x3", 0),
        READS("@sites.csv",
              "1|Sé|22.1935,113.5413|visit=1.5 h|Note=two\nlines; "
              "2|A-Ma|22.18611,113.5312|visit=0.5 h",
              0),
        READS("stop,id,name,x,y,leg,total,on_foot\n1,a,'=1,3,4,0,0,", "a|=1|y4,x3", 0),
        READS("Sé\nRuins, Macau\nPier 16", "0|Sé; 1|Ruins, Macau; 2|Pier 16", 0),
        READS("name,must see\nSé,yes\nGuia,", "0|Sé|required=yes; 1|Guia", 0),
        READS("name,lat,lon\nSé,,\nGuia,1,2", "0|Sé; 1|Guia|1,2", 0),
        READS("x,y\n0,0\n3,4", "0||y0,x0; 1||y4,x3", 0),
        READS("id,x,y\n0,0,0\n1,3,4", "0||y0,x0; 1||y4,x3", 0),
    };
    assert_cases(cases, COUNT_OF(cases));
}

static void coordinates(void **state) {
    (void)state;
    const Case cases[] = {
        READS("@links.csv",
              "0|Sé|22.1935,113.5413; 1|A-Ma|22.1862,113.5313; 2|Guia|22.1964,113.5496; "
              "3|Monte|22.1971,113.5422; 4|Penha|22.1868,113.5351",
              0),
        READS("Sé,22.1935 N,113.5413 E\nGuia,S 22.1964,113.5496°W", TWO, 0),
        READS("name;location\nSé;22,1935 113,5413\nGuia;113.5496W, 22.1964S", TWO, 0),
        READS("name,coordinates\nA,22°30'36\"S 43°15'W", "0|A|-22.51,-43.25", 0),
        READS("https://www.google.com/maps/place/A+Ma/@22.186,113.531,17z/\ngeo:22.2,113.55",
              "0|A Ma|22.186,113.531|column "
              "1=https://www.google.com/maps/place/A+Ma/@22.186,113.531,17z/; "
              "1||22.2,113.55|column 1=geo:22.2,113.55",
              0),
        READS("name,a,b\nSé,22.1935,113.5413\nGuia,-22.1964,-113.5496", "!--coords", 0),
        READS("name,a,b\nSé,22.1935,113.5413\nGuia,-22.1964,-113.5496", TWO, .axes = AXES_LATLON),
        READS("Sé,22.1935,113.5413\nGuia,-22.1964,-113.5496", TWO, .axes = AXES_LATLON),
        READS("1 0 0\n2 3 4\n3 6 0\n4 1 1", "1||y0,x0; 2||y4,x3; 3||y0,x6; 4||y1,x1",
              .axes = AXES_XY),
        READS("X,Y\n22.1935,113.5413\n22.1964,113.5496", "!look geographic; give --coords latlon",
              0),
        READS("name,lat,NS,lon,EW\nA,22.1,S,43.5,W", "0|A|-22.1,-43.5|NS=S|EW=W", 0),
        READS("name,Latitude Sul,Longitude Oeste\nA,22.1,43.5", "0|A|-22.1,-43.5", 0),
        READS("lat (rad),lon (rad)\n0.3,1.9", "!radians", 0),
        READS("name,link\nA,geo:1%2C2\nB,https://yandex.com/maps/?ll=37.6%2C55.7", "0|A|1,2; 1|B",
              0),
        READS("lat,lon,Destination name\n1,2,A", "0|A|1,2", 0),
        READS("1,22.19,113.54\n2,22.18,113.53\n3,22.2,113.55",
              "1||22.19,113.54; 2||22.18,113.53; 3||22.2,113.55", .axes = AXES_LATLON),
        READS("X,Y\n113.5413,22.1935", "0||22.1935,113.5413", .axes = AXES_LONLAT),
    };
    assert_cases(cases, COUNT_OF(cases));
}

static void encodings(void **state) {
    (void)state;
    const Case cases[] = {
        READS("name\nS\351\nPra\347a de S\343o Jo\343o", "0|Sé; 1|Praça de São João", 0),
        READS("name\n\266\375\273\325\274q\n\264\344\260\310\247\275\244j\274\323\n\276G\256a\244j"
              "\253\316",
              "0|媽閣廟; 1|港務局大樓; 2|鄭家大屋", 0),
        READS("name\n\302\350\270\363\303\355\n\270\333\316\361\276\326\264\363\302\245\n\326\243"
              "\274\322\264\363\316\335",
              "0|妈阁庙; 1|港务局大楼; 2|郑家大屋", 0),
        READS("name\n\223\214\213\236\203^\203\217\201[\n\220\363\221\220\216\233",
              "0|東京タワー; 1|浅草寺", 0),
        READS("name\n\312\360\345\354\353\374", "0|Кремль", .encoding = "cp1251"),
        READS("name\nS\351", "!f:2: this is not text in utf-8", .encoding = "utf-8"),
        READS("name\n\234\256\245\112\012\244\152\244\124\244\332\265\120\247\173",
              "0|氹仔; 1|大三巴牌坊", 0),
        READS("name\nA", "!is unknown", .encoding = "nonesuch"),
    };
    assert_cases(cases, COUNT_OF(cases));
}

static void faults(void **state) {
    (void)state;
    const Case cases[] = {
        READS("lat,lon\n1,2\n91,2", "!f:3: the latitude 91 is past 90", 0),
        READS("lat,lon\n1,181", "!f:2: the longitude", 0),
        READS("lat,lon\nNaN,1", "!f:2: \"NaN\"", 0),
        READS("lat,lon\n1 E,2 N", "!is not a latitude", 0),
        READS("lat,lon\n1,", "!f:2: the longitude is missing", 0),
        READS("id,x,y\na,1,2\na,3,4", "!f:3: the id \"a\" is repeated", 0),
        READS("name,lat,lon\nFort, Monte,1,2", "!f:2: this row has 4 cells", 0),
        READS("name,lat\nA,1", "!none for the longitude", 0),
        READS("lat,lat,lon\n1,2,3", "!might be the latitude", 0),
        READS("name,x,y\n\"A,1,2\nB,3,4", "!f:2: a quote", 0),
        READS("name,x,y\n", "!no sites", 0),
    };
    assert_cases(cases, COUNT_OF(cases));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dialects),
        cmocka_unit_test(coordinates),
        cmocka_unit_test(encodings),
        cmocka_unit_test(faults),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
