C     With no include file, reals of another size must still be caught.
      PROGRAM UNCHKD
      REAL B(6), GZ(4)
      DATA B /0, 100, 0, 100, -110, -10/
      IERR = 0
      CALL GRAVWALK_PRISMS_G_Z(1, B, 2000., 1, 50., 50., 0., GZ, IERR)
      IF (IERR .NE. 0) PRINT *, 'refused'
      IF (IERR .EQ. 0) PRINT '(F9.6)', GZ(1)
      END
