/* Station files as people save them. */
#include <locale.h>
#include <zlib.h>

#include "io/files.h"

typedef gravwalk_status (*Option)(gravwalk_reader*, const char*);

static gravwalk_status read_with(const char* path, Option option, const char* value,
                                 gravwalk_points** points) {
  gravwalk_reader* reader = NULL;
  OK(gravwalk_reader_create(&reader));
  if (option != NULL) OK(option(reader, value));
  const gravwalk_status status = gravwalk_points_read(points, reader, path);
  gravwalk_reader_destroy(reader);
  return status;
}

/* Every good file here holds these two stations. */
static void expect_the_stations(const char* path, Option option, const char* value,
                                const char* name) {
  const double truth[6] = {1500, -20.25, 2.5, 300, 40, -7};
  gravwalk_points* points = NULL;
  OK(read_with(path, option, value, &points));
  double got[6];
  OK(gravwalk_points_get_coordinates(points, 2, got, got + 2, got + 4));
  for (int i = 0; i < 6; ++i) NEAR(got[i], truth[i], 1e-9);
  assert_string_equal(gravwalk_points_name(points, 1), name);
  gravwalk_points_destroy(points);
}

static void same(const char* text, const char* name) {
  expect_the_stations(write_text("s.txt", text), NULL, NULL, name);
}

static void refused(const char* text, const char* reason) {
  gravwalk_points* points = NULL;
  FAILS(read_with(write_text("s.txt", text), NULL, NULL, &points), FORMAT, reason);
  CONTAINS(gravwalk_last_error(), "s.txt");
  assert_null(points);
}

static const char kClean[] = "easting,northing,elevation\n1500,2.5,40\n-20.25,300,-7\n";

TEST(encodings_line_ends_and_gzip) {
  same(kClean, "");
  same("\xef\xbb\xbfx,y,z\r\n1500,2.5,40\r\n-20.25,300,-7", "");
  same("x,y,z\r1500,2.5,40\r-20.25,300,-7\r\x1a", "");
  same("x,y,z,name\n1500,2.5,40,a\r\n-20.25,300,-7,Pe\xf1\x61\n", "Pe\xc3\xb1\x61");
  expect_the_stations(write_text("s.txt", "x,y,z,name\n1500,2.5,40,a\n-20.25,300,-7,\xc6\n"),
                      gravwalk_reader_set_encoding, "cp1251", "\xd0\x96");
  for (int order = 0; order < 2; ++order) {
    unsigned char wide[2 * sizeof kClean] = {0xff - order, 0xfe + order};
    for (size_t i = 0; i + 1 < sizeof kClean; ++i) wide[2 * i + 2 + order] = kClean[i];
    expect_the_stations(write_bytes("s.txt", wide, sizeof wide), NULL, NULL, "");
    expect_the_stations(write_bytes("s.txt", wide + 2, sizeof wide - 2), NULL, NULL, "");
  }
  gzFile packed = gzopen("s.gz", "wb");
  gzputs(packed, kClean);
  gzclose(packed);
  expect_the_stations("s.gz", NULL, NULL, "");
  refused("\x1f\x8b\x08\x01short", "gzip");
}

TEST(delimiters_quotes_and_number_forms) {
  same("x\ty\tz\n1500\t2.5\t40\n-20.25\t300\t-7\n", "");
  same("  x   y  z\n 1.5D+03  .25E1 +40.\n-20.25 300 -7  \n", "");
  same("name\tx\ty\tz\nLine 1\t1500\t2.5\t40\nLine 2\t-20.25\t300\t-7\n", "Line 2");
  same("2\n1500 2.5\t40\t1\t1\n-20.25 300\t-7\t1\t1\n", "");
  same("x;y;z\n1500;2,5;40\n-20,25;300;-7\n", "");
  same(
      "\"x\",\"y\",\"z\",\"name\"\n\"1500\",\"2.5\",\"40\",\"a\"\n-20.25,300,-7,\"b, \"\"c\"\"\"\n",
      "b, \"c\"");
  same("x,y,z\n\"1,500\",2.5,40\n-20.25,300,-7\n", "");
  const char* doubtful = "x;y;z\n1.500;2.500;40\n-20.250;300;-7\n";
  refused(doubtful, "--decimal");
  expect_the_stations(write_text("s.txt", "x;y;z\n1500;2.500;40\n-20.250;300;-7\n"),
                      gravwalk_reader_set_decimal_mark, "point", "");
}

TEST(titles_comments_empty_rows_and_no_header) {
  same("Survey of 2024, line 3\n\n# by the lake\nx,y,z\n,,\n1500,2.5,40\n\n-20.25,300,-7\n,,\n",
       "");
  same("1500,2.5,40\n-20.25,300,-7\n", "");
  same("A1 1500 2.5 40\nB2 -20.25 300 -7\n", "B2");
  same("# x y z\n1500 2.5 40 # first\n-20.25 300 -7\n", "");
  refused("1 1500 2.5 40\n2 -20.25 300 -7\n", "--columns");
}

TEST(columns_in_any_order_under_their_usual_names) {
  same("Note,HEIGHT,Station,North,EAST\nwet,40,a,2.5,1500\ndry,-7,b,300,-20.25\n", "b");
  same("Elev,Northing (m),Easting (m)\n40,2.5,1500\n-7,300,-20.25\n", "");
  const char* odd = "p,q,r,s\n40,1,2.5,1500\n-7,2,300,-20.25\n";
  refused(odd, "--columns");
  expect_the_stations("s.txt", gravwalk_reader_set_columns, "easting=s,northing=3,elevation=P", "");
  refused("x,y,z,elev\n1,2,3,4\n", "could be the elevation");
}

TEST(units_are_converted_or_refused) {
  same("x (km),y_m,z [ft]\n1.5,2.5,131.23359580052494\n-0.02025,300,-22.96587926509186\n", "");
  expect_the_stations(write_text("s.txt", "x,y,z\n1.5,0.0025,0.04\n-0.02025,0.3,-0.007\n"),
                      gravwalk_reader_set_length_unit, "km", "");
  refused("x (furlong),y,z\n1,2,3\n", "--length-unit");
}

TEST(degrees_and_depths_are_not_taken_for_metres_and_elevations) {
  refused("lon,lat,z\n-70.5,-36.1,2100\n", "project");
  refused("x,y,z\n-70.51234,-36.11234,2100\n-70.48765,-36.05432,2200\n", "project");
  refused("x,y,depth\n1500,2.5,-40\n-20.25,300,7\n", "not an elevation");
  expect_the_stations("s.txt", gravwalk_reader_set_columns, "depth=depth", "");
}

TEST(ubc_and_geosoft_files) {
  same("! made by a test\n 2 !! # of data\n\n1500 2.5 40\n-20.25 300 -7\n", "");
  same("2\t\t\t\n1500\t2.5\t40\t0.5\t0\n-20.25\t300\t-7\t0.25\t0\n", "");
  same(
      "/ XYZ EXPORT [07/31/2012]\n/ GRAV X Y ELEV\n/==== == == ====\n//Flight 172\nLine 17430\n* "
      "1500 2.5 40\nTie 9010\n3.5 -20.25 300 -7\n",
      "");
  same("datacomp=xz yy\n2\n1500 2.5 40 1 2 0.1 0.2\n-20.25 300 -7 3 4 0.3 0.4\n", "");
  gravwalk_points* points = NULL;
  OK(gravwalk_points_read(&points, NULL, "s.txt"));
  int32_t fields = 0;
  double values[2];
  double deviations[2];
  OK(gravwalk_points_get_observed_fields(points, &fields));
  assert_int_equal(fields, GRAVWALK_FIELD_G_NZ | GRAVWALK_FIELD_G_EE);
  OK(gravwalk_points_get_observed(points, GRAVWALK_FIELD_G_NZ, 2, values, deviations));
  assert_true(values[1] == 3 && deviations[1] == 0.3);
  gravwalk_points_destroy(points);
}

TEST(faults_name_their_line_and_cause) {
  refused("x,y,z\n1,2,3\n4,,6\n", "line 3: the northing is missing");
  refused("x,y,z\n1,2,3\n4,5\n", "line 3: the elevation is missing");
  refused("x,y,z\n1,2,3\n4,five,6\n", "line 3: the northing is \"five\"");
  refused("x,y,z\n1,2,3\n#DIV/0!,5,6\n", "line 3: the easting is \"#DIV/0!\"");
  refused("x;y;z\n#N/A;5;6\n1;2;3\n", "line 2: the easting is missing");
  refused("x,y,z\n1,2,inf\n", "line 2");
  refused("3\n1 2 3\n4 5 6\n", "states 3 rows, but ends after 2");
  refused("1\n1 2 3\n4 5 6\n", "line 3: there are more rows");
  refused("1999999999\n1 2 3\n", "too short");
  refused("", "no rows");
  gravwalk_points* points = NULL;
  FAILS(gravwalk_points_read(&points, NULL, "absent.csv"), FILE, "absent.csv");
  FAILS(gravwalk_points_read(&points, NULL, write_bytes("s.xlsx", "PK\3\4\0\0", 6)), FORMAT,
        "save the table as CSV");
}

TEST(a_row_of_totals_gets_a_warning) {
  gravwalk_points* points = NULL;
  OK(gravwalk_points_read(&points, NULL,
                          write_text("s.txt", "name,x,y,z\nA,1,2,3\nTotal,1,2,3\n")));
  CONTAINS(gravwalk_last_warnings(), "line 3: the row with \"Total\" was read as data");
  gravwalk_points_destroy(points);
}

TEST(an_endless_line_is_refused) {
  const size_t size = (size_t)65 << 20;
  gravwalk_points* points = NULL;
  FAILS(gravwalk_points_read(&points, NULL,
                             write_bytes("long.txt", memset(scratch(size, 1), '7', size), size)),
        FORMAT, "longer than the limit");
  remove("long.txt");
}

TEST(a_comma_locale_changes_nothing) {
  if (setlocale(LC_ALL, "de_DE.UTF-8") == NULL) skip();
  assert_string_equal(localeconv()->decimal_point, ",");
  same(kClean, "");
  REFUSED(gravwalk_solver_set_tolerance(new_solver(GRAVWALK_METHOD_AUTO), -0.5), "-0.5");
  setlocale(LC_ALL, "C");
}
