! gfortran convert.f90 $(pkg-config --libs kerrangles)
program convert
  use, intrinsic :: iso_c_binding
  implicit none

  interface
    integer(c_int) function kerrangles_convert(a, p, e, x, angles, from, to, result) bind(c)
      import
      real(c_double), value :: a, p, e, x
      real(c_double), intent(in) :: angles(3)
      character(kind=c_char), intent(in) :: from(*), to(*)
      real(c_double), intent(out) :: result(3)
    end function

    integer(c_int) function kerrangles_convert_text(a, p, e, x, radial, polar, azimuthal, from, to, &
                                                    digits, text, size) bind(c)
      import
      character(kind=c_char), intent(in) :: a(*), p(*), e(*), x(*), radial(*), polar(*), azimuthal(*)
      character(kind=c_char), intent(in) :: from(*), to(*)
      integer(c_int), value :: digits
      character(kind=c_char), intent(out) :: text(*)
      integer(c_size_t), value :: size
    end function

    type(c_ptr) function kerrangles_last_error() bind(c)
      import
    end function
  end interface

  ! Every string ends with this.
  character, parameter :: z = c_null_char
  character(kind=c_char, len=300) :: text
  real(c_double) :: bl(3)

  call require(kerrangles_convert_text("0.9"//z, "7"//z, "0.5"//z, "0.75"//z, "2.7"//z, "1.8"//z, "0.9"//z, &
                                       "qk"//z, "bl"//z, 32, text, len(text, c_size_t)))
  print "(a)", text(:index(text, z) - 1)
  call require(kerrangles_convert(0.9d0, 7d0, 0.5d0, 0.75d0, [2.7d0, 1.8d0, 0.9d0], "qk"//z, "bl"//z, bl))
  print "(3es24.16)", bl

contains

  subroutine require(status)
    integer(c_int), intent(in) :: status
    character(kind=c_char), pointer :: message(:)
    integer :: length
    if (status == 0) return
    call c_f_pointer(kerrangles_last_error(), message, [huge(0)])
    length = 0
    do while (message(length + 1) /= z)
      length = length + 1
    end do
    print *, message(:length)
    error stop
  end subroutine

end program
