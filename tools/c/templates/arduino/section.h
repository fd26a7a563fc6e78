
#if defined(__cplusplus) && !defined(GLASS_CLASS_)
#define GLASS_CLASS_

/* These fold into their callers, so that a field's positions and style stay constants. */
#define GLASS_METHOD_ inline __attribute__((always_inline))

$handles
$driver
/* One display. See the top of this file for an example. */
class $Class {
  public:
$link
    /* Darkens every segment. Ports and controls keep their state. */
    void clear() { glass_clear(&glass_frame_); }
    /* Lights every segment, as a test of the glass. */
    void allOn() { glass_all_on(&glass_frame_); }
    /* Lights or darkens one cell by its number, as 57 for D57. */
    glass_result setCell(uint16_t number, bool is_on) { return glass_cell(&glass_frame_, number, is_on); }
    /* For unknown glass: how many pictures it takes to map it, and one of them, counted from 1. */
    int probePictures() const { return glass_probe_pictures(); }
    void probePicture(int picture) { glass_probe_picture(&glass_frame_, picture); }
    /* For the C functions. */
    glass_frame *cFrame() { return &glass_frame_; }

$elements
  private:
    glass_frame glass_frame_;
$members};

#endif
