// Arrays that throw std::out_of_range for a bad subscript in every build. They are for a print that
// is known to leave its arrays.
#pragma once

#include "array.hpp"

namespace cacm {

template <std::semiregular T>
class CheckedArray : public Array<T> {
public:
    using Array<T>::Array;

    T& operator()(int i) { return Array<T>::operator()(detail::checked(i, this->size())); }
    const T& operator()(int i) const {
        return Array<T>::operator()(detail::checked(i, this->size()));
    }
};

template <std::semiregular T>
class CheckedMatrix : public Matrix<T> {
public:
    using Matrix<T>::Matrix;

    T& operator()(int i, int j) {
        return Matrix<T>::operator()(detail::checked(i, this->rows()),
                                     detail::checked(j, this->columns()));
    }
    const T& operator()(int i, int j) const {
        return Matrix<T>::operator()(detail::checked(i, this->rows()),
                                     detail::checked(j, this->columns()));
    }
};

}  // namespace cacm
